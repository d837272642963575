/* Standard error: errors, warnings, and the progress line that they must not run into. */
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>

#include "command.h"

/* As often as an eye can read the line, and seldom enough for a slow connection. */
static const double PROGRESS_SECONDS = 0.1;

/* The progress line that is on the screen. Blanks wipe it, which every terminal understands. */
static struct {
    int length;
    double time;
} shown;

void clear_progress(void)
{
    if (shown.length > 0)
        fprintf(stderr, "\r%*s\r", shown.length, "");
    shown.length = 0;
}

/* Whether it is time for a new line, in which case the old one is wiped. */
static bool renew_progress(void)
{
    const double now = clock_seconds();
    if (shown.length > 0 && now - shown.time < PROGRESS_SECONDS)
        return false;
    clear_progress();
    shown.time = now;
    return true;
}

void print_event_progress(uint64_t done, uint64_t wanted)
{
    if (renew_progress())
        shown.length = fprintf(stderr, "events: %" PRIu64 " of %" PRIu64, done, wanted);
}

int print_progress(void *user_data, const phg_integrator *integrator)
{
    (void)user_data;
    if (!renew_progress())
        return 0;
    const double value = phg_integrator_value(integrator);
    if (phg_integrator_stage(integrator) == PHG_STAGE_TRAINING)
        shown.length = fprintf(stderr, "training: %.3g points",
                               (double)phg_integrator_training_points(integrator));
    else
        shown.length =
            fprintf(stderr, "estimating: %.3g points", (double)phg_integrator_points(integrator));
    if (value != 0)
        shown.length += fprintf(stderr, ", %.6g +- %.2g%%", value,
                                100 * phg_integrator_error(integrator) / fabs(value));
    return 0;
}

void print_warning(void *user_data, const char *text)
{
    (void)user_data;
    clear_progress();
    fprintf(stderr, "phegas: warning: %s\n", text);
}

outcome complain(outcome failure, const char *format, ...)
{
    clear_progress();
    fputs("phegas: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    return failure;
}

outcome out_of_memory(void)
{
    return complain(RUN_FAILED, "out of memory");
}
