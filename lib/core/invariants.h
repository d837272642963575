/* The squared momentum of any line of a process, free of the cancellation in E^2 - p^2.
 *
 * That difference is only good to 1e-16 E^2, which at 10 TeV is far above the electron's squared
 * mass. The forms here take the masses from the model, and add terms of one sign:
 *
 *   2 p.q = E_p E_q |p/E_p - q/E_q|^2 + m_p^2 E_q/E_p + m_q^2 E_p/E_q,
 *   t = q+ q- - qT^2, with q+- = E +- pz,
 *
 * where the small one of a leg's p+ and p- comes from p+ p- = pT^2 + m^2. They hold in any frame
 * and for negative energies, and the second is accurate when the beams lie along z.
 */
#ifndef PHG_CORE_INVARIANTS_H
#define PHG_CORE_INVARIANTS_H

#include "core/fourvector.h"
#include "core/legset.h"

typedef struct {
    int count, incoming;
    const double *mass; /* [count] */
    vec4 p[PHG_MAX_LEGS];
    /* Set by prepare_invariants(). "Plus" is the direction of the first beam. */
    vec plus[PHG_MAX_LEGS], minus[PHG_MAX_LEGS];
    vec product[PHG_MAX_LEGS][PHG_MAX_LEGS]; /* 2 p_i.p_j for outgoing legs, j < i */
} vpoint;

INLINE vec nonzero(vec x)
{
    return choose(x == 0, splat(TINY), x);
}

INLINE void prepare_light_cone(vpoint *point)
{
    const vec4 *p = point->p;
    const vec direction = p[0].z * p[1].e - p[1].z * p[0].e;
    for (int leg = 0; leg < point->count; leg++) {
        const vec large = p[leg].e + flip_sign(vabs(p[leg].z), p[leg].e);
        const vec small =
            (pt_squared(p[leg]) + point->mass[leg] * point->mass[leg]) / nonzero(large);
        const vmask forward = flip_sign(p[leg].z * p[leg].e, direction) >= 0;
        point->plus[leg] = choose(forward, large, small);
        point->minus[leg] = choose(forward, small, large);
    }
}

INLINE void prepare_products(vpoint *point)
{
    /* The velocity, and in its time component m^2/E^2. */
    vec4 v[PHG_MAX_LEGS];
    for (int i = point->incoming; i < point->count; i++) {
        const vec inverse = 1 / nonzero(point->p[i].e);
        v[i] = scale4(inverse, point->p[i]);
        v[i].e = (point->mass[i] * inverse) * (point->mass[i] * inverse);
        for (int j = point->incoming; j < i; j++) {
            const vec4 gap = subtract4(v[i], v[j]);
            point->product[i][j] =
                point->p[i].e * point->p[j].e * (dot3(gap, gap) + v[i].e + v[j].e);
        }
    }
}

INLINE void prepare_invariants(vpoint *point)
{
    prepare_products(point);
    if (point->incoming == 2)
        prepare_light_cone(point);
}

/* The squared mass of a set of outgoing legs. */
INLINE vec time_like_invariant(const vpoint *point, phg_legset set)
{
    vec s = {0};
    PHG_FOR_EACH_LEG (i, set) {
        s += point->mass[i] * point->mass[i];
        PHG_FOR_EACH_LEG (j, set & phg_first_legs(i))
            s += point->product[i][j];
    }
    return s;
}

/* The square of the first beam less the outgoing legs `emitted`. Each light-cone component comes
 * from the side on which the beam's is the small one. */
INLINE vec space_like_invariant(const vpoint *point, phg_legset emitted)
{
    vec plus = -point->plus[1];
    vec minus = point->minus[0];
    vec x = point->p[0].x;
    vec y = point->p[0].y;
    for (int leg = 2; leg < point->count; leg++)
        if (emitted & phg_leg(leg)) {
            minus -= point->minus[leg];
            x -= point->p[leg].x;
            y -= point->p[leg].y;
        } else {
            plus += point->plus[leg];
        }
    return plus * minus - x * x - y * y;
}

/* The squared momentum of the line that has the legs `set` on one side. */
INLINE vec line_invariant(const vpoint *point, phg_legset set)
{
    const phg_legset other = phg_first_legs(point->count) ^ set;
    const phg_legset with_first = set & 1 ? set : other;
    if (point->incoming == 2 && !(with_first & 2))
        return space_like_invariant(point, with_first ^ 1);
    return time_like_invariant(point, set & 1 ? other : set);
}

#endif
