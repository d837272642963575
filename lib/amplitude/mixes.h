/* The combination of each leg's helicities and colours that one point takes, where they are not
 * summed. `lane` is that point's first number in the tape's memory, whose vectors have `lanes`. */
#ifndef PHG_AMPLITUDE_MIXES_H
#define PHG_AMPLITUDE_MIXES_H

#include "model/legs.h"

/* Draws the mixes from one uniform for each leg. */
phg_status phg_mix_sampled(const phg_legs *legs, const double *uniforms, double *lane,
                           size_t lanes);

/* Sets those of the helicities to one for each leg. With `uniforms`, a leg whose helicity is
 * PHG_HELICITY_OPEN keeps the mix that phg_mix_sampled() draws from them. */
enum { PHG_HELICITY_OPEN = 9 };
phg_status phg_mix_given(const phg_legs *legs, const int *helicities, const double *uniforms,
                         double *lane, size_t lanes);

#endif
