/* Integrates a card on one thread until it has its precision or the time is up, and prints how
 * far it came.
 *
 * Training may take a part of the time. If it wants more, the run starts again with training held
 * to the points that it had reached, and only that second run counts. */
#include <stdbool.h>

#include "support.h"

/* What the library's own rule gives to training, roughly. */
static const double TRAINING_SHARE = 1.0 / 3;

typedef struct {
    double limit; /* in seconds after the set-up */
    double start;
    double ready; /* when the present run made its first points, which ends the set-up; else 0 */
    bool is_training_held, is_estimating;
    estimate result;
} stopwatch;

static int on_progress(void *user_data, const phg_integrator *integrator)
{
    stopwatch *watch = user_data;
    estimate *result = &watch->result;
    if (watch->ready == 0)
        watch->ready = now();
    if (!watch->is_training_held)
        result->setup_seconds = watch->ready - watch->start;
    const double spent = now() - watch->ready;
    result->seconds = result->setup_seconds + spent;
    result->value = phg_integrator_value(integrator);
    result->error = phg_integrator_error(integrator);
    result->points = (double)phg_integrator_points(integrator);
    result->training_points = (double)phg_integrator_training_points(integrator);
    watch->is_estimating = phg_integrator_stage(integrator) != PHG_STAGE_TRAINING;
    if (watch->is_estimating)
        return spent > watch->limit && result->error > 0;
    result->training_seconds = spent;
    return !watch->is_training_held && spent > TRAINING_SHARE * watch->limit;
}

int main(int count, char **words)
{
    if (count < 3)
        fail("usage: converge SECONDS CARD [key=value ...]");
    stopwatch watch = {.limit = number_of(words[1]), .start = now()};
    phg_run *card = read_card(words + 2);
    phg_integrator *integrator = NULL;
    check(phg_run_make_integrator(card, &integrator));
    check(phg_integrator_set_threads(integrator, 1));
    check(phg_integrator_set_progress_callback(integrator, on_progress, &watch));
    phg_status status = phg_integrator_run(integrator);
    if (status == PHG_ERROR_CANCELLED && !watch.is_estimating) {
        check(
            phg_integrator_set_training_limit(integrator, (uint64_t)watch.result.training_points));
        watch.is_training_held = true;
        watch.ready = 0;
        status = phg_integrator_run(integrator);
    }
    if (status != PHG_ERROR_CANCELLED)
        check(status);
    print_estimate(&watch.result);
    phg_integrator_destroy(integrator);
    phg_run_destroy(card);
    return 0;
}
