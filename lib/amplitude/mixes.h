/* The combination of each leg's helicities and colours that one point takes, where they are not
 * summed. `lane` is that point's first number in the tape's memory, whose vectors have `lanes`. */
#ifndef PHG_AMPLITUDE_MIXES_H
#define PHG_AMPLITUDE_MIXES_H

#include "model/legs.h"

/* Draws the mixes from one uniform for each leg. */
phg_status phg_mix_sampled(const phg_legs *legs, const double *uniforms, double *lane,
                           size_t lanes);

/* Sets them to one helicity for each leg. */
phg_status phg_mix_given(const phg_legs *legs, const int *helicities, double *lane, size_t lanes);

#endif
