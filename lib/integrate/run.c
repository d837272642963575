/* A run: iterations that train the channels, and then the estimate. Each has a random stream of its
 * own, so the density of the estimate's points is fixed before any of them is drawn. */
#include <math.h>
#include <string.h>

#include "integrate/crew.h"
#include "integrate/pool.h"
#include "integrate/training.h"

/* An error is not believed before this many points have a weight. */
enum { FEWEST_WEIGHTS = 1000 };

/* Cuts that leave nothing of this many trials leave too little to integrate. */
enum { MOST_EMPTY_TRIALS = 2000000 };

/* With more of the variance than this in the few largest weights, the error is not reliable. */
static const double DOMINANCE_WARNING = 0.5;

/* An integral of both signs may be 0, which has no relative error. One that is compatible with 0
 * ends when it is known to the precision of this part of the integral of |w|. */
static const double CANCELLATION = 0.3;

/* Where gauge cancellations use up all digits, rounding adds to every square, and the result is too
 * large whatever its error says. Beyond this share that ends the run; a third of the error warns.
 */
static const double MOST_NOISE = 0.01;
static const double LEAST_NOISE = 1e-6;

typedef struct {
    phg_integrator *integrator;
    phg_crew crew;
    phg_stream stream;
    uint64_t points;         /* of the present stage, at most */
    double trained_variance; /* relative, of the last iteration */
    /* The share of noise in the estimate's first task, and the noise of the others' largest
     * weights. */
    double first_noise, later_noise;
} runner;

/* A sample that has not met the tail of its weights yet seems better than it is. So it has to be
 * half as large as the training predicts, and while a few weights make its variance, twice as good.
 */
static bool is_precise(const runner *r)
{
    const phg_statistics *s = &r->integrator->statistics;
    const double precision = r->integrator->request.precision;
    const double error = phg_statistics_error(s);
    const bool may_be_zero = fabs(s->mean) < 3 * error;
    if (s->nonzero < FEWEST_WEIGHTS)
        return s->nonzero == 0 && s->points >= MOST_EMPTY_TRIALS;
    const double goal =
        precision * (may_be_zero ? CANCELLATION * s->size_sum / (double)s->points : fabs(s->mean));
    const bool is_settled = 2 * (double)s->points * precision * precision >= r->trained_variance &&
                            phg_statistics_dominance(s) <= DOMINANCE_WARNING;
    return error <= (is_settled ? goal : goal / 2);
}

static double noise_share(const runner *r)
{
    const double total = r->integrator->statistics.size_sum;
    return total > 0 ? r->first_noise + r->later_noise / total : 0;
}

static phg_status add_noise(runner *r, const phg_worker *worker, uint64_t task)
{
    if (task > 0)
        r->later_noise += worker->noise;
    else if (worker->noise > 0)
        r->first_noise = worker->noise / worker->statistics.size_sum;
    if (noise_share(r) <= MOST_NOISE)
        return PHG_OK;
    return PHG_FAIL(PHG_ERROR_NUMERIC,
                    "rounding in the matrix element of %s makes about %.0f%% of the result: its "
                    "diagrams cancel to more digits than there are; cut away the smallest angles "
                    "and energies",
                    phg_integrator_process(r->integrator)->text, 100 * fmin(noise_share(r), 1));
}

static phg_status work(void *context, size_t index, uint64_t task)
{
    const runner *r = context;
    phg_worker *worker = &r->crew.workers[index];
    const size_t size = r->crew.task_size;
    const uint64_t first = task * size;
    const bool trains = r->integrator->stage == PHG_STAGE_TRAINING;
    PHG_TRY(phg_worker_run(worker, r->stream, first,
                           r->points - first < size ? r->points - first : size, trains));
    if (trains)
        return PHG_OK;
    PHG_TRY(phg_worker_measure_noise(worker, task == 0));
    return r->integrator->request.varies_scales ? phg_worker_vary_scales(worker) : PHG_OK;
}

static void add_sums(phg_integrator *integrator, const phg_worker *worker, size_t variations)
{
    phg_statistics_merge(&integrator->statistics, &worker->statistics);
    for (size_t i = 0; i < worker->count; i++) {
        const double weight = worker->weights[i];
        phg_member_sums *sums = &integrator->member_sums[worker->points[i].member];
        sums->points += 1;
        sums->sum += weight;
        sums->size_sum += fabs(weight);
        sums->squares += weight * weight;
        for (size_t k = 0; k < variations; k++)
            integrator->variation_sums[k] += weight * worker->variations[i * PHG_VARIATIONS + k];
    }
}

static phg_status show(const phg_observer *observer, const phg_worker *worker)
{
    size_t start = 0;
    do {
        const size_t end =
            worker->count ? phg_worker_end_of(worker, start, PHG_SAME_SUBPROCESS) : 0;
        const phg_batch batch = phg_worker_batch(worker, start);
        PHG_TRY(observer->observe(observer->context, &batch, start ? 0 : worker->statistics.points,
                                  end - start, phg_worker_momenta(worker, start),
                                  worker->weights + start));
        start = end;
    } while (start < worker->count);
    return PHG_OK;
}

static phg_status commit(void *context, size_t index, uint64_t task, bool *stop)
{
    runner *r = context;
    phg_integrator *integrator = r->integrator;
    const phg_request *request = &integrator->request;
    const phg_worker *worker = &r->crew.workers[index];
    if (integrator->stage == PHG_STAGE_TRAINING) {
        add_sums(integrator, worker, 0);
        integrator->training_points += worker->statistics.points;
        PHG_TRY(phg_channelset_merge(integrator->channels, worker->channels));
    } else {
        add_sums(integrator, worker, phg_integrator_variation_count(integrator));
        for (size_t i = 0; i < integrator->observers.count; i++)
            PHG_TRY(show(&integrator->observers.at[i], worker));
        PHG_TRY(add_noise(r, worker, task));
        *stop = request->points == 0 && is_precise(r);
    }
    if (index == 0 && request->progress &&
        request->progress(request->progress_data, integrator) != 0)
        return PHG_FAIL(PHG_ERROR_CANCELLED, "the progress callback cancelled the run");
    return PHG_OK;
}

static phg_status run_stage(runner *r, uint64_t stream, uint64_t points)
{
    phg_integrator *integrator = r->integrator;
    r->stream =
        (phg_stream){integrator->request.seed,
                     stream + (integrator->request.is_for_events ? PHG_STREAM_CALIBRATION : 0)};
    r->points = points;
    integrator->statistics = (phg_statistics){0};
    memset(integrator->member_sums, 0,
           phg_process_subprocess_count(integrator->channels->process) *
               sizeof *integrator->member_sums);
    memset(integrator->variation_sums, 0, sizeof integrator->variation_sums);
    for (size_t i = 0; i < r->crew.count; i++)
        phg_channelset_follow(r->crew.workers[i].channels, integrator->channels);
    const phg_job job = {r, 0, (points - 1) / r->crew.task_size + 1, work, commit};
    return phg_pool_run(&job, r->crew.count);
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
        PHG_TRY(run_stage(r, PHG_STREAM_TRAINING + (uint64_t)training.iterations, points));
        PHG_TRY(fail_if_empty(integrator, integrator->training_points));
        PHG_TRY(phg_channelset_adapt(integrator->channels));
        phg_channelset_adapt_groups(integrator->channels, integrator->member_sums);
        integrator->channels->last_iteration = points;
        phg_training_record(&training, &integrator->statistics);
        r->trained_variance = training.variance;
    }
    return PHG_OK;
}

static void judge_estimate(const runner *r)
{
    const phg_integrator *integrator = r->integrator;
    const phg_statistics *s = &integrator->statistics;
    if (noise_share(r) > LEAST_NOISE &&
        3 * noise_share(r) * fabs(s->mean) > phg_statistics_error(s))
        phg_integrator_warn(integrator,
                            "rounding in the matrix element makes the result too large by about "
                            "%.2g%%: cut away the smallest angles and energies",
                            100 * noise_share(r));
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
    PHG_TRY(run_stage(r, PHG_STREAM_ESTIMATE,
                      integrator->request.points ? integrator->request.points : UINT64_MAX));
    PHG_TRY(fail_if_empty(integrator, integrator->statistics.points));
    judge_estimate(r);
    return PHG_OK;
}

static phg_status run(runner *r)
{
    PHG_TRY(phg_integrator_set_up(r->integrator));
    PHG_TRY(phg_crew_start(&r->crew, r->integrator));
    PHG_TRY(train(r));
    return estimate(r);
}

phg_status phg_integrator_run(phg_integrator *integrator)
{
    PHG_REQUIRE(integrator != NULL);
    integrator->training_points = 0;
    runner r = {.integrator = integrator};
    const phg_status status = run(&r);
    phg_crew_free(&r.crew);
    integrator->stage = status == PHG_OK ? PHG_STAGE_DONE : PHG_STAGE_IDLE;
    if (status != PHG_OK)
        integrator->statistics = (phg_statistics){0};
    return status;
}
