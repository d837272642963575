/* The highest rate of double-precision arithmetic that one core reaches with the instruction set
 * that this file is compiled for: independent multiply-adds on registers, in the best of many
 * short rounds. It refuses a set that is not the one the library would use. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support.h"

#if defined(PHG_KERNELS_AVX512)
enum { LANES = 8 };
#elif defined(PHG_KERNELS_AVX2)
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif

typedef double lanes __attribute__((vector_size(LANES * sizeof(double))));

/* Enough sums to cover the latency of two pipelines, and few enough for sixteen registers. */
enum { SUMS = 12 };

/* A round takes a few milliseconds, so that some run without an interruption. */
enum { TERMS = 1 << 21 };

/* Each sum is a geometric series by Horner's rule. Volatile, so that none is computed in advance
 * or left out. Not inlined, so that no wide instruction comes before the check in main(). */
__attribute__((noinline)) static double flops_of_round(void)
{
    volatile lanes ratio = (lanes){0} + 0.5;
    volatile lanes total = {0};
    const lanes r = ratio;
    lanes sums[SUMS];
    for (int i = 0; i < SUMS; i++)
        sums[i] = ratio;
    const double start = now();
    for (int term = 0; term < TERMS; term++)
#pragma GCC unroll SUMS
        for (int i = 0; i < SUMS; i++)
            sums[i] = r + r * sums[i];
    for (int i = 0; i < SUMS; i++)
        total += sums[i];
    (void)total;
    return 2.0 * LANES * SUMS * TERMS / (now() - start);
}

int main(int count, char **words)
{
    if (count != 2)
        fail("usage: PHEGAS_SIMD=" KERNELS " peak_" KERNELS " SECONDS");
    const char *kernels = NULL;
    check(phg_simd_name(&kernels));
    if (strcmp(kernels, KERNELS) != 0)
        fail("set PHEGAS_SIMD to " KERNELS);
    const double end = now() + number_of(words[1]);
    double best = flops_of_round();
    while (now() < end)
        best = fmax(best, flops_of_round());
    printf("{\"gflops\": %.4g}\n", 1e-9 * best);
    return 0;
}
