/* What the libFuzzer targets share. Beside the sanitizers' checks, each tests that a refusal has a
 * message, and that what was accepted can be used. */
#ifndef TESTS_INPUT_FUZZ_FUZZ_H
#define TESTS_INPUT_FUZZ_FUZZ_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <phegas/phegas.h>

#include "process/process.h"

/* NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define EXPECT(condition)                                                                          \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fprintf(stderr, "%s:%d: %s fails; last message: %s\n", __FILE__, __LINE__, #condition, \
                    phg_error_message());                                                          \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

/* Whether a call that may refuse its input has succeeded. */
#define ACCEPTS(call) (phg_set_message("%s", ""), is_accepted(call))

static inline bool is_accepted(phg_status status)
{
    EXPECT(status == PHG_OK || (status != PHG_ERROR_MEMORY && *phg_error_message()));
    return status == PHG_OK;
}

/* Whether a text is a process that is solved in a millisecond or so. */
static inline bool is_small_process(const phg_model *model, const char *text)
{
    phg_pattern pattern;
    if (!text || !ACCEPTS(phg_pattern_parse(model, text, &pattern)))
        return false;
    int labels = 0;
    for (int leg = 0; leg < pattern.legs.count; leg++)
        labels += pattern.legs.at[leg].pdg == 0;
    return pattern.legs.count + labels <= 6;
}

#endif
