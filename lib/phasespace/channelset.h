/* The inside of a channel set. */
#ifndef PHG_PHASESPACE_CHANNELSET_H
#define PHG_PHASESPACE_CHANNELSET_H

#include "phasespace/sampler.h"

struct phg_channelset {
    phg_sampler sampler;
    phg_moments *tally; /* NULL until something is accumulated */
};

/* As phg_channelset_accumulate(), for points that need no checking. */
phg_status phg_channelset_tally(phg_channelset *channels, size_t count, const double *momenta,
                                const double *integrand);

/* Gives a clone the weights and grids that `source` has by now, and drops what it accumulated. */
void phg_channelset_follow(phg_channelset *clone, const phg_channelset *source);

#endif
