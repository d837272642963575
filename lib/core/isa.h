/* Which instruction set the kernels use.
 *
 * A kernel file is compiled once for each, and ends its exported names in the set's name through
 * PHG_KERNEL() of core/vector.h. Ordinary code picks one with the two macros below:
 *
 *     typedef void phg_sum_kernel(size_t count, const double *values);
 *     PHG_DECLARE_KERNEL(phg_sum_kernel, phg_sum);
 *     PHG_CHOOSE_KERNEL(phg_sum, isa)(count, values);
 */
#ifndef PHG_CORE_ISA_H
#define PHG_CORE_ISA_H

#include "core/status.h"

typedef enum { PHG_ISA_BASELINE, PHG_ISA_AVX2, PHG_ISA_AVX512 } phg_isa;

/* The widest set that the processor runs, or the one that PHEGAS_SIMD names. */
phg_status phg_isa_choose(phg_isa *isa);

enum { PHG_MOST_LANES = 8 };

/* The number of points that its kernels work on at once. */
static inline size_t phg_isa_lanes(phg_isa isa)
{
#if defined(PHG_ONE_LANE)
    if (isa == PHG_ISA_AVX2)
        return 1;
#endif
    return (size_t)2 << isa;
}

#if defined(__x86_64__) && !defined(PHG_WITHOUT_AVX)
#define PHG_DECLARE_KERNEL(type, name) type name##_baseline, name##_avx2, name##_avx512
#define PHG_CHOOSE_KERNEL(name, isa)                                                               \
    ((isa) == PHG_ISA_AVX512 ? name##_avx512                                                       \
     : (isa) == PHG_ISA_AVX2 ? name##_avx2                                                         \
                             : name##_baseline)
#else
#define PHG_DECLARE_KERNEL(type, name) type name##_baseline
#define PHG_CHOOSE_KERNEL(name, isa) ((void)(isa), name##_baseline)
#endif

#endif
