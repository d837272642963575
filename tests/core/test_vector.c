/* Picks the tests of vector_kernel.c as the library picks its kernels. This file is compiled for
 * the baseline, so that it can skip on a processor that lacks them. */
#include "support/support.h"
#include "vector_kernel.h"

int main(void)
{
    if (kernels_are_missing())
        return SKIPPED;
    phg_isa isa = PHG_ISA_BASELINE;
    return phg_isa_choose(&isa) == PHG_OK ? PHG_CHOOSE_KERNEL(run_vector_tests, isa)() : 1;
}
