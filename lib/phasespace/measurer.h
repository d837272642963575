/* The state of measuring one vector of points, which its kernels share. */
#ifndef PHG_PHASESPACE_MEASURER_H
#define PHG_PHASESPACE_MEASURER_H

#include "core/invariants.h"
#include "phasespace/fractions.h"
#include "phasespace/kernels.h"

typedef int vindex __attribute__((vector_size(4 * LANES)));

typedef struct {
    vec density;
    vec probability; /* that the step made the point */
    /* The uniform of each variable before any grid. For an azimuth, the stand-in of tuning.h. */
    vec position[PHG_STEP_VARIABLES];
    vindex bins[PHG_STEP_VARIABLES];
} vstep;

/* A system, with what its steps share. Each part is there only if some step needs it. */
typedef struct {
    vsystem system;
    vchain chain;
    vaxes beam_axes[2];
} vmeasured;

_Static_assert(sizeof(vmeasured) == PHG_SYSTEM_VECTORS * sizeof(vec), "the workspace's layout");
_Static_assert(sizeof(vstep) == PHG_STEP_VECTORS * sizeof(vec), "the workspace's layout");

typedef struct {
    const phg_network *network;
    const phg_tuning *tuning;
    vmeasured *systems;
    vstep *steps;
    vec *splits, *values, *probabilities; /* the last two by node */
    bool wants_angles;                    /* a true uniform for each azimuth */
    vcollision collision;
    vshares shares;
    vpoint point;
} measurer;

/* Sets the systems and the steps that are in use. */
void PHG_KERNEL(phg_measure_steps)(const measurer *m);

/* Adds the `used` points, whose network has been summed to `density`, to a tally. */
void PHG_KERNEL(phg_add_to_tally)(const measurer *m, vec density, const double *integrand,
                                  size_t used, phg_moments *tally);

#endif
