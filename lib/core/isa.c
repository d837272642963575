#include "core/isa.h"

#include <stdlib.h>

static const char *const NAMES[] = {"baseline", "avx2", "avx512"};

static phg_isa widest_supported(void)
{
#if defined(__x86_64__) && !defined(PHG_WITHOUT_AVX)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")
                   ? PHG_ISA_AVX512
                   : PHG_ISA_AVX2;
#endif
    return PHG_ISA_BASELINE;
}

phg_status phg_isa_choose(phg_isa *isa)
{
    const phg_isa widest = widest_supported();
    const char *wanted = getenv("PHEGAS_SIMD");
    *isa = widest;
    if (!wanted || !*wanted)
        return PHG_OK;
    const phg_span name = phg_span_of(wanted);
    for (*isa = PHG_ISA_BASELINE; !phg_span_is(name, NAMES[*isa]); ++*isa)
        if (*isa == PHG_ISA_AVX512)
            return PHG_FAIL(
                PHG_ERROR_ARGUMENT,
                "PHEGAS_SIMD is '%.*s': set it to avx512, avx2 or baseline, or unset it",
                PHG_SPAN_ARGUMENTS(name));
    if (*isa > widest)
        return PHG_FAIL(PHG_ERROR_UNSUPPORTED,
                        "PHEGAS_SIMD asks for %s, which this processor or this build lacks: set "
                        "it to %s, or unset it",
                        NAMES[*isa], NAMES[widest]);
    return PHG_OK;
}

phg_status phg_simd_name(const char **name)
{
    PHG_REQUIRE(name != NULL);
    phg_isa isa = PHG_ISA_BASELINE;
    PHG_TRY(phg_isa_choose(&isa));
    *name = NAMES[isa];
    return PHG_OK;
}
