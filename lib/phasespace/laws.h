/* Drawing one variable by a law, on lanes: the distribution function, its inverse and the density.
 *
 * The variable is counted from the lower end of its range, as d, and poles are given by their
 * distance from the ends. So a peak at an end keeps its precision however narrow it is.
 */
#ifndef PHG_PHASESPACE_LAWS_H
#define PHG_PHASESPACE_LAWS_H

#include "core/vector.h"
#include "phasespace/network.h"

/* A pole that sits exactly on the end of a range cannot be a real singularity, or some cut that we
 * do not know keeps it away. It is moved off by this part of the range; a grid resolves the rest.
 */
#define SOFTENING 1e-4

/* Further away than this many ranges, a pole makes no difference but costs digits. Nearer than
 * that, it is beyond the precision of any momentum. */
#define FARTHEST_POLE 100.0
#define NEAREST_POLE 1e-30

/* When two resonances do not both fit, this share of points leaves room for the one drawn second.
 */
#define ROOM_SHARE 0.4

typedef struct {
    vec low, range;
    vec below, above; /* low - (the lower pole), and (the upper pole) - (low + range) */
    vec width;        /* m Gamma */
    vec room;         /* the d up to which the other part's resonance fits, if above 0 */
} vinterval;

typedef struct {
    phg_law law;
    double rise; /* 1 - nu */
    vec range, a, b, total;
    bool makes_room;
    vec natural, boosted; /* the probability up to `room`: by the law, and as it is drawn */
} vlaw;

INLINE vec pole_distance(vec distance, vec range)
{
    return choose(distance == 0, SOFTENING * range,
                  clamp(vabs(distance), NEAREST_POLE * range, FARTHEST_POLE * range));
}

/* The integral of the law from 0 to d. */
INLINE vec law_integral(const vlaw *l, vec d)
{
    switch (l->law) {
    case PHG_LAW_POWER: {
        const vec logarithm = vlog(1 + d / l->a);
        return l->rise == 0 ? logarithm : vexpm1(l->rise * logarithm) / l->rise;
    }
    case PHG_LAW_RESONANCE: /* a difference of arc tangents, as one, which is exact in the tails */
        return vatan2(d * l->b, 1 + l->a * (l->a + d * l->b));
    case PHG_LAW_TWO_POLES:
        return vlog((l->a + d) * (l->b + l->range) / (l->a * (l->b + (l->range - d))));
    default:
        return d;
    }
}

INLINE vec law_inverse_integral(const vlaw *l, vec integral)
{
    switch (l->law) {
    case PHG_LAW_POWER:
        if (l->rise != 0)
            integral = vlog1p(vmax(l->rise * integral, splat(0x1p-53 - 1))) / l->rise;
        return l->a * (vexp(integral) - 1);
    case PHG_LAW_RESONANCE: {
        vec sine;
        vec cosine;
        vsincos(integral, &sine, &cosine);
        return sine * (1 + l->a * l->a) / positive(l->b * (cosine - l->a * sine));
    }
    case PHG_LAW_TWO_POLES: {
        const vec ratio = vexp(integral);
        return (ratio - 1) * l->a * (l->b + l->range) / (l->b + l->range + ratio * l->a);
    }
    default:
        return integral;
    }
}

/* The normalised density at d. */
INLINE vec law_density(const vlaw *l, vec d)
{
    switch (l->law) {
    case PHG_LAW_POWER: {
        const vec pole = 1 / ((l->a + d) * l->total);
        return l->rise == 0 ? pole : pole * vexp(l->rise * vlog(1 + d / l->a));
    }
    case PHG_LAW_RESONANCE: {
        const vec z = l->a + d * l->b;
        return l->b / ((1 + z * z) * l->total);
    }
    case PHG_LAW_TWO_POLES:
        return (l->a + l->b + l->range) / ((l->a + d) * (l->b + (l->range - d)) * l->total);
    default:
        return 1 / l->range;
    }
}

/* Where the range is empty this is a law on the range 1, whose results the caller discards. */
INLINE vlaw prepare_law(phg_law law, double exponent, const vinterval *in)
{
    vlaw l = {.law = law, .rise = 1 - exponent};
    l.range = choose(in->range > 0, in->range, splat(1));
    if (law == PHG_LAW_RESONANCE) {
        l.b = 1 / in->width;
        l.a = in->below * l.b;
    } else if (law != PHG_LAW_FLAT) {
        l.a = pole_distance(in->below, l.range);
        l.b = pole_distance(in->above, l.range);
    }
    l.total = positive(law_integral(&l, l.range));
    /* With its own peak below `room`, a resonance leaves enough by itself. */
    const vmask is_tight = (in->room > 0) & (in->room < in->width - in->below);
    l.makes_room = law == PHG_LAW_RESONANCE && any(is_tight);
    if (l.makes_room) {
        l.natural = law_integral(&l, clamp(in->room, splat(0), l.range)) / l.total;
        const vmask boosts = is_tight & (l.natural > 0) & (l.natural < ROOM_SHARE);
        l.natural = choose(boosts, l.natural, splat(0.5));
        l.boosted = choose(boosts, splat(ROOM_SHARE), splat(0.5));
    }
    return l;
}

/* Maps [0, 1] to itself, linearly on both sides of `from`, which goes to `to`. */
INLINE vec bend(vec u, vec from, vec to, vec *slope)
{
    const vmask is_below = u < from;
    *slope = choose(is_below, to, 1 - to) / choose(is_below, from, 1 - from);
    return choose(is_below, u * *slope, to + (u - from) * *slope);
}

/* Returns the d of the uniform u, and multiplies `*density` by its density. */
INLINE vec law_draw(const vlaw *l, vec u, vec *density)
{
    if (l->makes_room) {
        vec slope;
        u = bend(u, l->boosted, l->natural, &slope);
        *density /= slope;
    }
    const vec d = clamp(law_inverse_integral(l, u * l->total), splat(0), l->range);
    *density *= law_density(l, d);
    return d;
}

/* Returns the uniform that draws d, and multiplies `*density` by its density. */
INLINE vec law_measure(const vlaw *l, vec d, vec *density)
{
    d = clamp(d, splat(0), l->range);
    vec u = law_integral(l, d) / l->total;
    *density *= law_density(l, d);
    if (l->makes_room) {
        vec slope;
        u = bend(u, l->natural, l->boosted, &slope);
        *density *= slope;
    }
    return clamp(u, splat(0), splat(1));
}

#endif
