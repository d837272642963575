/* The external particles of a process, as the user wrote them: incoming first, none crossed. */
#ifndef PHG_MODEL_LEGS_H
#define PHG_MODEL_LEGS_H

#include "core/legset.h"
#include "model/model.h"

typedef struct {
    int count, incoming;
    phg_species at[PHG_MAX_LEGS];
} phg_legs;

static inline phg_legset phg_outgoing_legs(const phg_legs *legs)
{
    return phg_first_legs(legs->count) & ~phg_first_legs(legs->incoming);
}

/* The sum of the masses in a set. */
static inline double phg_legs_mass(const phg_legs *legs, phg_legset set)
{
    double mass = 0;
    PHG_FOR_EACH_LEG (leg, set)
        mass += legs->at[leg].mass;
    return mass;
}

#endif
