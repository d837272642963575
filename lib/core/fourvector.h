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

#if LANES == 1
INLINE vec4 gather_rows(double *const rows[LANES], size_t offset)
{
    const double *p = rows[0] + offset;
    return (vec4){{p[0]}, {p[1]}, {p[2]}, {p[3]}};
}

INLINE void scatter_rows(vec4 p, double *const rows[LANES], size_t offset)
{
    __builtin_memcpy(rows[0] + offset, &p, sizeof p);
}
#else
/* Two numbers from `offset` on, of every other row, side by side; and the way back. */
#if defined(PHG_KERNELS_AVX512)
INLINE vec load_pairs(double *const *rows, size_t offset)
{
    const __m512d low =
        _mm512_castpd256_pd512(_mm256_loadu2_m128d(rows[2] + offset, rows[0] + offset));
    return _mm512_insertf64x4(low, _mm256_loadu2_m128d(rows[6] + offset, rows[4] + offset), 1);
}

INLINE void store_pairs(vec pairs, double *const *rows, size_t offset)
{
    _mm256_storeu2_m128d(rows[2] + offset, rows[0] + offset, _mm512_castpd512_pd256(pairs));
    _mm256_storeu2_m128d(rows[6] + offset, rows[4] + offset, _mm512_extractf64x4_pd(pairs, 1));
}
#elif defined(PHG_KERNELS_AVX2)
INLINE vec load_pairs(double *const *rows, size_t offset)
{
    return _mm256_loadu2_m128d(rows[2] + offset, rows[0] + offset);
}

INLINE void store_pairs(vec pairs, double *const *rows, size_t offset)
{
    _mm256_storeu2_m128d(rows[2] + offset, rows[0] + offset, pairs);
}
#else
INLINE vec load_pairs(double *const *rows, size_t offset)
{
    return (vec){rows[0][offset], rows[0][offset + 1]};
}

INLINE void store_pairs(vec pairs, double *const *rows, size_t offset)
{
    rows[0][offset] = pairs[0];
    rows[0][offset + 1] = pairs[1];
}
#endif

/* The first, or the second, of each pair of a and of b, in turn. */
#if defined(X86)
#define FIRSTS X86(unpacklo)
#define SECONDS X86(unpackhi)
#else
#define FIRSTS vzip1q_f64
#define SECONDS vzip2q_f64
#endif

/* Four numbers from `offset` on, of one row for each lane. */
INLINE vec4 gather_rows(double *const rows[LANES], size_t offset)
{
    const vec even[2] = {load_pairs(rows, offset), load_pairs(rows, offset + 2)};
    const vec odd[2] = {load_pairs(rows + 1, offset), load_pairs(rows + 1, offset + 2)};
    return (vec4){FIRSTS(even[0], odd[0]), SECONDS(even[0], odd[0]), FIRSTS(even[1], odd[1]),
                  SECONDS(even[1], odd[1])};
}

/* Lanes that share a row must hold the same numbers. */
INLINE void scatter_rows(vec4 p, double *const rows[LANES], size_t offset)
{
    store_pairs(FIRSTS(p.e, p.x), rows, offset);
    store_pairs(FIRSTS(p.y, p.z), rows, offset + 2);
    store_pairs(SECONDS(p.e, p.x), rows + 1, offset);
    store_pairs(SECONDS(p.y, p.z), rows + 1, offset + 2);
}
#endif

/* The rows of `used` points that lie `stride` doubles apart. The spare lanes repeat the last. */
typedef struct {
    double *at[LANES];
} vrows;

INLINE vrows rows_of(const double *first, size_t stride, size_t used)
{
    vrows rows;
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++)
        rows.at[lane] = (double *)first + (lane < used ? lane : used - 1) * stride;
    return rows;
}

/* The momenta of one leg in such points. */
INLINE vec4 load_momenta(const double *first, size_t stride, size_t used)
{
    const vrows rows = rows_of(first, stride, used);
    return gather_rows(rows.at, 0);
}

#endif
