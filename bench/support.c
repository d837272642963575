#include "support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

_Noreturn void fail(const char *message)
{
    fprintf(stderr, "%s\n", message);
    _Exit(EXIT_FAILURE);
}

void check(phg_status status)
{
    if (status == PHG_ERROR_LIMIT || status == PHG_ERROR_UNSUPPORTED) {
        fprintf(stderr, "%s\n", phg_error_message());
        _Exit(EXIT_IMPOSSIBLE);
    }
    if (status != PHG_OK)
        fail(phg_error_message());
}

void *allocate(size_t count, size_t size)
{
    void *storage = calloc(count, size);
    if (!storage)
        fail("out of memory");
    return storage;
}

double number_of(const char *word)
{
    char *end = NULL;
    const double number = strtod(word, &end);
    if (end == word || *end || !isfinite(number) || number < 0)
        fail("an argument is not a number of 0 or more: run the program without any for its usage");
    return number;
}

phg_run *read_card(char **words)
{
    phg_run *card = NULL;
    check(phg_run_create(&card));
    check(phg_run_read_file(card, *words));
    while (*++words)
        check(phg_run_read_override(card, *words));
    return card;
}

double *make_momenta(phg_run *card, const phg_process *process, size_t count)
{
    const size_t stride = 4 * phg_process_leg_count(process);
    double *momenta = allocate(count * stride, sizeof *momenta);
    for (size_t point = 0; point < count; point++)
        check(phg_run_incoming_momenta(card, momenta + point * stride));
    return momenta;
}

void print_estimate(const estimate *result)
{
    if (!(result->value > 0))
        fail("no point had a weight in the time given: allow more");
    printf("{\"cross_section_pb\": %.10g, \"error_pb\": %.6g, \"points\": %.0f, "
           "\"training_points\": %.0f, \"setup_seconds\": %.6g, \"training_seconds\": %.6g, "
           "\"seconds\": %.6g}\n",
           result->value, result->error, result->points, result->training_points,
           result->setup_seconds, result->training_seconds, result->seconds);
}
