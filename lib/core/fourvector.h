/* Four-vectors on lanes, and their passage from and to rows of (E, px, py, pz). */
#ifndef PHG_CORE_FOURVECTOR_H
#define PHG_CORE_FOURVECTOR_H

#include "core/vector.h"

typedef struct {
    vec e, x, y, z;
} vec4;

INLINE vec4 add4(vec4 a, vec4 b)
{
    return (vec4){a.e + b.e, a.x + b.x, a.y + b.y, a.z + b.z};
}

INLINE vec4 subtract4(vec4 a, vec4 b)
{
    return (vec4){a.e - b.e, a.x - b.x, a.y - b.y, a.z - b.z};
}

INLINE vec4 scale4(vec factor, vec4 a)
{
    return (vec4){factor * a.e, factor * a.x, factor * a.y, factor * a.z};
}

INLINE vec4 choose4(vmask condition, vec4 yes, vec4 no)
{
    return (vec4){choose(condition, yes.e, no.e), choose(condition, yes.x, no.x),
                  choose(condition, yes.y, no.y), choose(condition, yes.z, no.z)};
}

/* The product of the spatial parts. */
INLINE vec dot3(vec4 a, vec4 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

INLINE vec dot4(vec4 a, vec4 b)
{
    return a.e * b.e - dot3(a, b);
}

INLINE vec pt_squared(vec4 p)
{
    return p.x * p.x + p.y * p.y;
}

/* Two spatial unit vectors that make a right-handed set with the unit vector n. They are x and y
 * for n = z, and regular on each half of the sphere (Duff and others, JCGT 6, 1). */
INLINE void complete_axes(vec4 n, vec4 *first, vec4 *second)
{
    const vec side = flip_sign(splat(1), n.z);
    const vec a = -1 / (side + n.z);
    const vec b = n.x * n.y * a;
    *first = (vec4){{0}, 1 + side * n.x * n.x * a, side * b, -side * n.x};
    *second = (vec4){{0}, b, side + n.y * n.y * a, -n.y};
}

/* The momenta of one leg in `used` points that lie `stride` doubles apart, as load_lanes(). */
INLINE vec4 load_momenta(const double *first, size_t stride, size_t used)
{
    return (vec4){load_lanes(first, stride, used), load_lanes(first + 1, stride, used),
                  load_lanes(first + 2, stride, used), load_lanes(first + 3, stride, used)};
}

INLINE void store_momenta(vec4 p, double *first, size_t stride, size_t used)
{
    for (size_t lane = 0; lane < used; lane++) {
        double *row = first + lane * stride;
        row[0] = p.e[lane];
        row[1] = p.x[lane];
        row[2] = p.y[lane];
        row[3] = p.z[lane];
    }
}

#endif
