/* What the benchmark's programs share. Each makes one measurement, prints it as one JSON object and
 * ends, so a failure simply ends the program. */
#ifndef BENCH_SUPPORT_H
#define BENCH_SUPPORT_H

#include <phegas/phegas.h>

/* The exit status of a request that is past the limits of the library or of the machine. */
enum { EXIT_IMPOSSIBLE = 3 };

/* Seconds on a monotonic clock. */
double now(void);

/* Ends the program with a message. */
_Noreturn void fail(const char *message);

/* Ends it with the library's message, unless the status is PHG_OK. */
void check(phg_status status);

/* Zeroed storage. */
void *allocate(size_t count, size_t size);

/* An argument that must be a finite number, 0 or more. */
double number_of(const char *word);

/* Reads "CARD [key=value ...]" from arguments that end in NULL. */
phg_run *read_card(char **words);

/* Makes double[count][legs][4], with the card's incoming momenta in each point. */
double *make_momenta(phg_run *card, const phg_process *process, size_t count);

/* An estimate, and what it has cost since the program started. */
typedef struct {
    double value, error, points, training_points, setup_seconds, training_seconds, seconds;
} estimate;

void print_estimate(const estimate *result);

#endif
