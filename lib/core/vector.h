/* The vocabulary of the kernels: a `vec` holds one number for each of LANES points.
 *
 * Only kernel files include this, since its types differ between instruction sets. Hosts may run
 * with floating-point traps on, so kernels guard an operand before they divide or take a root, in
 * every lane: selecting a result afterwards is too late.
 */
#ifndef PHG_CORE_VECTOR_H
#define PHG_CORE_VECTOR_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#else
#error "the kernels need x86-64 or AArch64"
#endif

#include <sleef.h>

#if defined(PHG_KERNELS_AVX512)
#define LANES 8
#define PHG_KERNEL(name) name##_avx512
#define X86(name) _mm512_##name##_pd
#define SLEEF(name, accuracy) Sleef_##name##d8_##accuracy##avx512f
#elif defined(PHG_KERNELS_AVX2) && defined(PHG_ONE_LANE)
/* The same instructions on single numbers, to measure what the lanes gain. */
#define LANES 1
#define PHG_KERNEL(name) name##_avx2
#define SLEEF(name, accuracy) Sleef_##name##d1_##accuracy##purecfma
#elif defined(PHG_KERNELS_AVX2)
#define LANES 4
#define PHG_KERNEL(name) name##_avx2
#define X86(name) _mm256_##name##_pd
#define SLEEF(name, accuracy) Sleef_##name##d4_##accuracy##avx2
#else
#define LANES 2
#define PHG_KERNEL(name) name##_baseline
#if defined(__x86_64__)
#define X86(name) _mm_##name##_pd
#define SLEEF(name, accuracy) Sleef_##name##d2_##accuracy##sse2
#else
#define SLEEF(name, accuracy) Sleef_##name##d2_##accuracy##advsimd
#endif
#endif

/* Unless constants are folded afterwards, inlining only makes a debug build take minutes. */
#if defined(__OPTIMIZE__)
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif

/* Before a loop of a few turns that must not stay a loop. Clang unrolls those by itself, and given
 * a count it would do so before inlining has shown the real one. */
#if defined(__clang__)
#define UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll 32")
#endif

typedef double vec __attribute__((vector_size(8 * LANES)));

/* The result of comparing two vecs: all bits set in the lanes where it holds. */
typedef int64_t vmask __attribute__((vector_size(8 * LANES)));

/* Below every physical scale, yet its square and its inverse square are ordinary numbers. */
#define TINY 1e-100

INLINE vec splat(double x)
{
    return x - (vec){0};
}

INLINE vec choose(vmask condition, vec yes, vec no)
{
    return (vec)((condition & (vmask)yes) | (~condition & (vmask)no));
}

/* x where the condition holds, and 0 elsewhere. */
INLINE vec only_if(vmask condition, vec x)
{
    return (vec)(condition & (vmask)x);
}

INLINE bool any(vmask condition)
{
#if defined(PHG_KERNELS_AVX512)
    return _mm512_movepi64_mask((__m512i)condition) != 0;
#elif defined(X86)
    return X86(movemask)((vec)condition) != 0;
#else
    return (condition[0] | condition[LANES - 1]) != 0;
#endif
}

INLINE double lane_sum(vec x)
{
    double sum = x[0];
    for (int lane = 1; lane < LANES; lane++)
        sum += x[lane];
    return sum;
}

INLINE vec vabs(vec x)
{
    return (vec)((vmask)x & INT64_MAX);
}

/* x, with its sign changed where `by` is negative. */
INLINE vec flip_sign(vec x, vec by)
{
    return (vec)((vmask)x ^ ((vmask)by & INT64_MIN));
}

#if defined(X86)
#define NATIVE(name) X86(name)
#elif LANES == 1
#define NATIVE(name) SCALAR_##name
#define SCALAR_min(a, b) ((vec){(a)[0] < (b)[0] ? (a)[0] : (b)[0]})
#define SCALAR_max(a, b) ((vec){(a)[0] > (b)[0] ? (a)[0] : (b)[0]})
#define SCALAR_sqrt(x) ((vec){__builtin_sqrt((x)[0])})
#else
#define NATIVE(name) v##name##q_f64
#endif

INLINE vec vmin(vec a, vec b)
{
    return NATIVE(min)(a, b);
}

INLINE vec vmax(vec a, vec b)
{
    return NATIVE(max)(a, b);
}

INLINE vec vsqrt(vec x)
{
    return NATIVE(sqrt)(x);
}

INLINE vec clamp(vec x, vec low, vec high)
{
    return vmin(vmax(x, low), high);
}

/* x, kept above 0 so that it can be divided by. */
INLINE vec positive(vec x)
{
    return vmax(x, splat(TINY));
}

/* The root of something that only rounding, or a lane that is not used, makes negative. */
INLINE vec root(vec x)
{
    return vsqrt(vmax(x, splat(0)));
}

/* What SLEEF takes for a vec, and the way back. */
#if LANES == 1
#define TO_SLEEF(x) ((x)[0])
#define FROM_SLEEF(x) ((vec){x})
#else
#define TO_SLEEF(x) (x)
#define FROM_SLEEF(x) ((vec)(x))
#endif

#if defined(PHG_KERNELS_AVX512)
/* SLEEF's loads a constant under a mask that is nearly always empty, so that its page is never
 * mapped. Suppressing that fault takes the processor 170 ns in each call, and the rest 3 ns.
 *
 * With x = m 2^e and m from 3/4 to 3/2, ln m = 2 atanh(z) for z = (m - 1)/(m + 1). That is at most
 * 1/5, so the series can end at z^21. */
INLINE vec vlog(vec x)
{
    const vec m = _mm512_getmant_pd(x, _MM_MANT_NORM_p75_1p5, _MM_MANT_SIGN_nan);
    const vec e = _mm512_getexp_pd(x) - _mm512_getexp_pd(m);
    const vec z = (m - 1) / (m + 1);
    const vec z2 = z * z;
    const vec z4 = z2 * z2;
    vec series = 2.0 / 19 + 2.0 / 21 * z2;
    UNROLLED
    for (int power = 15; power >= 3; power -= 4)
        series = series * z4 + (2.0 / power + 2.0 / (power + 2) * z2);
    return M_LN2 * e + 2 * z + z * z2 * series;
}
#else
#define vlog(x) FROM_SLEEF(SLEEF(log, u35)(TO_SLEEF(x)))
#endif

#define vexp(x) FROM_SLEEF(SLEEF(exp, u10)(TO_SLEEF(x)))
#define vexpm1(x) FROM_SLEEF(SLEEF(expm1, u10)(TO_SLEEF(x)))
#define vlog1p(x) FROM_SLEEF(SLEEF(log1p, u10)(TO_SLEEF(x)))
#define vatan2(y, x) FROM_SLEEF(SLEEF(atan2, u35)(TO_SLEEF(y), TO_SLEEF(x)))

INLINE void vsincos(vec angle, vec *sine, vec *cosine)
{
    const __typeof__(SLEEF(sincos, u35)(TO_SLEEF(angle))) both =
        SLEEF(sincos, u35)(TO_SLEEF(angle));
    *sine = FROM_SLEEF(both.x);
    *cosine = FROM_SLEEF(both.y);
}

/* How many of the points from `first` to `count` fit in one vector. */
INLINE size_t lanes_used(size_t first, size_t count)
{
    return count - first < LANES ? count - first : LANES;
}

/* One number from each of `used` rows. The spare lanes repeat the last, so they hold valid data. */
INLINE vec load_lanes(const double *first, size_t stride, size_t used)
{
    vec x = {0};
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++)
        x[lane] = first[(lane < used ? lane : used - 1) * stride];
    return x;
}

/* The entries of a table of 32 numbers. With AVX-512 that fits in four registers. */
enum { TABLE_SIZE = 32, HAS_FAST_LOOK_UP = LANES == 8 };

INLINE vec look_up(const double table[TABLE_SIZE], vmask indices)
{
#if defined(PHG_KERNELS_AVX512)
    vec halves[2];
    for (size_t i = 0; i < 2; i++)
        halves[i] = _mm512_permutex2var_pd(_mm512_loadu_pd(table + 16 * i), (__m512i)indices,
                                           _mm512_loadu_pd(table + 16 * i + 8));
    return choose(indices < 16, halves[0], halves[1]);
#else
    vec x = {0};
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++)
        x[lane] = table[indices[lane]];
    return x;
#endif
}

INLINE void store_lanes(vec x, double *first, size_t stride, size_t used)
{
    for (size_t lane = 0; lane < used; lane++)
        first[lane * stride] = x[lane];
}

#endif
