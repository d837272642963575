/* What the masses, cuts and bounds of a process imply for its kinematics. Every limit is
 * conservative: no point that passes the cuts lies outside it. */
#ifndef PHG_CUTS_LIMITS_H
#define PHG_CUTS_LIMITS_H

#include "cuts/selection.h"

/* The least values that one outgoing leg can have, in the frame of the cuts. */
typedef struct {
    double energy, pt;
    double plus, minus;             /* E + pz and E - pz */
    double plus_ratio, minus_ratio; /* each over the other: exp(2y) and exp(-2y) */
} phg_leg_limits;

typedef struct {
    phg_leg_limits legs[PHG_MAX_LEGS];
    double product[PHG_MAX_LEGS][PHG_MAX_LEGS]; /* the least 2 p_i.p_j of two outgoing legs */
    /* The squared mass of each set of outgoing legs. Without an upper limit, INFINITY. */
    double s_min[1 << PHG_MAX_LEGS], s_max[1 << PHG_MAX_LEGS];
} phg_limits;

/* `selection` may be NULL, which leaves what follows from the masses alone. */
void phg_limits_derive(const phg_selection *selection, const phg_legs *legs, phg_limits *limits);

#endif
