/* The stages of running a tape on one vector of points. */
#ifndef PHG_AMPLITUDE_KERNELS_H
#define PHG_AMPLITUDE_KERNELS_H

#include "amplitude/tape.h"
#include "core/vector.h"

/* Writes the waves, momenta and propagators. Returns 1 in the lanes that hold a point, and 0 in
 * those whose point could not be made. */
vec PHG_KERNEL(phg_load_inputs)(const phg_tape *tape, vec *memory, const phg_tape_input *input);

void PHG_KERNEL(phg_run_calls)(const phg_tape *tape, vec *memory, vec alpha_s);

#endif
