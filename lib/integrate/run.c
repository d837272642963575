/* A run: iterations that train the channels, and then the estimate. Each has a random stream of its
 * own, so the density of the estimate's points is fixed before any of them is drawn. */
#include <math.h>

#include "integrate/divergence.h"
#include "integrate/pool.h"
#include "integrate/training.h"
#include "integrate/worker.h"

/* A task takes about this many operations, a few milliseconds, within these numbers of points. */
static const double TASK_OPERATIONS = 1e8;
enum { SMALLEST_TASK = PHG_BLOCK, LARGEST_TASK = 2048 };

/* An error is not believed before this many points have a weight. */
enum { FEWEST_WEIGHTS = 1000 };

/* Cuts that leave nothing of this many trials leave too little to integrate. */
enum { MOST_EMPTY_TRIALS = 2000000 };

/* With more of the variance than this in the few largest weights, the error is not reliable. */
static const double DOMINANCE_WARNING = 0.5;

/* An integral of both signs may be 0, which has no relative error. One that is compatible with 0
 * ends when it is known to the precision of this part of the integral of |w|. */
static const double CANCELLATION = 0.3;

typedef struct {
    phg_integrator *integrator;
    phg_worker *workers;
    size_t task_size;
    phg_stream stream;
    uint64_t points; /* of the present stage, at most */
} runner;

static bool is_precise(const phg_statistics *s, double precision)
{
    const double error = phg_statistics_error(s);
    const bool may_be_zero = fabs(s->mean) < 3 * error;
    if (s->nonzero < FEWEST_WEIGHTS)
        return s->nonzero == 0 && s->points >= MOST_EMPTY_TRIALS;
    return error <= precision * (may_be_zero ? CANCELLATION * s->size_sum / (double)s->points
                                             : fabs(s->mean));
}

static phg_status work(void *context, size_t worker, uint64_t task)
{
    const runner *r = context;
    const uint64_t first = task * r->task_size;
    return phg_worker_weigh(&r->workers[worker], r->integrator, r->stream, first,
                            r->points - first < r->task_size ? r->points - first : r->task_size,
                            r->integrator->stage == PHG_STAGE_TRAINING);
}

static phg_status commit(void *context, size_t index, uint64_t task, bool *stop)
{
    (void)task;
    const runner *r = context;
    phg_integrator *integrator = r->integrator;
    const phg_settings *settings = &integrator->settings;
    const phg_worker *worker = &r->workers[index];
    phg_statistics_merge(&integrator->statistics, &worker->statistics);
    if (integrator->stage == PHG_STAGE_TRAINING) {
        integrator->training_points += worker->statistics.points;
        PHG_TRY(phg_channelset_merge(integrator->channels, worker->channels));
    } else {
        for (size_t i = 0; i < integrator->observers.count; i++) {
            const phg_observer *observer = &integrator->observers.at[i];
            PHG_TRY(observer->observe(observer->context, &worker->batch, worker->statistics.points,
                                      worker->count, worker->momenta, worker->weights));
        }
        *stop = settings->points == 0 && is_precise(&integrator->statistics, settings->precision);
    }
    if (index == 0 && settings->progress &&
        settings->progress(settings->progress_data, integrator) != 0)
        return PHG_FAIL(PHG_ERROR_CANCELLED, "the progress callback cancelled the run");
    return PHG_OK;
}

static phg_status run_stage(runner *r, uint64_t stream, uint64_t points)
{
    phg_integrator *integrator = r->integrator;
    r->stream = (phg_stream){integrator->settings.seed, stream};
    r->points = points;
    integrator->statistics = (phg_statistics){0};
    for (size_t i = 0; i < integrator->settings.threads; i++)
        phg_channelset_follow(r->workers[i].channels, integrator->channels);
    const phg_job job = {r, 0, (points - 1) / r->task_size + 1, work, commit};
    return phg_pool_run(&job, integrator->settings.threads);
}

static phg_status fail_if_empty(const phg_integrator *integrator, uint64_t trials)
{
    if (integrator->statistics.passed > 0 || trials < MOST_EMPTY_TRIALS)
        return PHG_OK;
    return PHG_FAIL(
        PHG_ERROR_NUMERIC,
        "none of %llu trial points of %s passed the cuts: they leave nothing, or next to "
        "nothing, at this energy",
        (unsigned long long)trials, phg_integrator_process(integrator)->text);
}

static phg_status train(runner *r)
{
    phg_integrator *integrator = r->integrator;
    phg_training training = {0};
    integrator->stage = PHG_STAGE_TRAINING;
    for (uint64_t points = 0; (points = phg_training_next(&training, integrator)) > 0;) {
        PHG_TRY(run_stage(r, 1 + (uint64_t)training.iterations, points));
        PHG_TRY(fail_if_empty(integrator, integrator->training_points));
        PHG_TRY(phg_channelset_adapt(integrator->channels));
        phg_training_record(&training, &integrator->statistics);
    }
    return PHG_OK;
}

static void judge_estimate(const phg_integrator *integrator)
{
    const phg_statistics *s = &integrator->statistics;
    if (s->nonzero == 0)
        phg_integrator_warn(integrator, "the result is 0, because %s",
                            s->passed
                                ? "the matrix element is 0 at every point that passed the cuts"
                                : "no point passed the cuts");
    else if (phg_statistics_dominance(s) > DOMINANCE_WARNING)
        phg_integrator_warn(
            integrator,
            "the %d largest weights make %.0f%% of the variance, so the error may be "
            "too small: use more points, and look for a peak that the cuts leave open",
            PHG_LARGEST_KEPT, 100 * fmin(phg_statistics_dominance(s), 1));
}

static phg_status estimate(runner *r)
{
    phg_integrator *integrator = r->integrator;
    integrator->stage = PHG_STAGE_ESTIMATING;
    for (size_t i = 0; i < integrator->observers.count; i++)
        integrator->observers.at[i].start(integrator->observers.at[i].context);
    PHG_TRY(
        run_stage(r, 0, integrator->settings.points ? integrator->settings.points : UINT64_MAX));
    PHG_TRY(fail_if_empty(integrator, integrator->statistics.points));
    judge_estimate(integrator);
    return PHG_OK;
}

static phg_status check_request(const phg_integrator *integrator)
{
    const phg_settings *settings = &integrator->settings;
    const phg_sampler *sampler = &integrator->channels->sampler;
    if (settings->incoming[0][0] == 0)
        return PHG_FAIL(PHG_ERROR_ARGUMENT, "%s has no energy yet: set sqrt_s or the beam energies",
                        sampler->process->text);
    if (settings->warning)
        phg_selection_warn(sampler->selection, settings->warning, settings->warning_data);
    const phg_status status =
        phg_check_finite(sampler->process, sampler->selection, (const double *)settings->incoming);
    if (status != PHG_ERROR_DIVERGENT || !(settings->cut || settings->matrix_element))
        return status;
    phg_integrator_warn(integrator, "%s", phg_error_message());
    return PHG_OK;
}

static phg_status run(runner *r)
{
    phg_integrator *integrator = r->integrator;
    double operations = 0;
    PHG_TRY(check_request(integrator));
    PHG_TRY(phg_choose_sums(integrator, &operations));
    r->task_size =
        PHG_BLOCK *
        (size_t)(fmax(SMALLEST_TASK, fmin(TASK_OPERATIONS / operations, LARGEST_TASK)) / PHG_BLOCK);
    PHG_TRY(PHG_NEW(r->workers, integrator->settings.threads));
    for (size_t i = 0; i < integrator->settings.threads; i++)
        PHG_TRY(phg_worker_start(&r->workers[i], integrator, i, r->task_size));
    PHG_TRY(train(r));
    return estimate(r);
}

phg_status phg_integrator_run(phg_integrator *integrator)
{
    PHG_REQUIRE(integrator != NULL);
    phg_channelset_follow(integrator->channels, integrator->untrained);
    integrator->training_points = 0;
    runner r = {.integrator = integrator};
    const phg_status status = run(&r);
    for (size_t i = 0; r.workers && i < integrator->settings.threads; i++)
        phg_worker_free(&r.workers[i]);
    free(r.workers);
    integrator->stage = status == PHG_OK ? PHG_STAGE_DONE : PHG_STAGE_IDLE;
    if (status != PHG_OK)
        integrator->statistics = (phg_statistics){0};
    return status;
}
