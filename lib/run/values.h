/* The kinds of value that keys take. A failure says what was expected. */
#ifndef PHG_RUN_VALUES_H
#define PHG_RUN_VALUES_H

#include "core/status.h"

/* A word, and what it stands for. A list of them ends with a zeroed one. */
typedef struct {
    const char *word;
    int value;
} phg_choice;

/* Exactly `count` numbers. `expected` names them for the message: "two energies". */
phg_status phg_read_numbers(phg_span text, const char *expected, size_t count, double *numbers);

/* A whole number from `least` to `most`, in digits or as "2e6". */
phg_status phg_read_count(phg_span text, uint64_t least, uint64_t most, uint64_t *count);

phg_status phg_read_choice(phg_span text, const phg_choice *choices, int *value);

#endif
