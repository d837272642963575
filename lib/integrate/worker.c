/* The way of a point: uniforms, momenta, cuts, and for those that are left the density and the
 * matrix element. Its weight is |M|^2/(flux density), in pb or, for a decay, in GeV. */
#include "integrate/worker.h"

#include <math.h>
#include <string.h>

/* (hbar c)^2, in pb GeV^2. */
static const double PICOBARN = 0.3893793721e9;

/* The uniforms of the sampled sums are a stream of their own. */
static const uint64_t SUMS_STREAM = (uint64_t)1 << 32;

size_t phg_batch_worker(const phg_batch *batch)
{
    return batch ? batch->worker : 0;
}

size_t phg_batch_leg_count(const phg_batch *batch)
{
    return batch ? batch->leg_count : 0;
}

phg_status phg_worker_start(phg_worker *worker, const phg_integrator *integrator, size_t index,
                            size_t capacity)
{
    const size_t legs = phg_process_leg_count(phg_integrator_process(integrator));
    worker->batch = (phg_batch){index, legs};
    PHG_TRY(phg_channelset_clone(integrator->channels, &worker->channels));
    PHG_TRY(phg_amplitude_clone(integrator->amplitude, &worker->amplitude));
    PHG_TRY(PHG_NEW(worker->momenta, capacity * legs * 4));
    PHG_TRY(PHG_NEW(worker->weights, capacity));
    PHG_TRY(PHG_NEW(worker->numbers, capacity));
    PHG_TRY(
        PHG_NEW(worker->uniforms, capacity * (phg_channelset_dimension(worker->channels) + legs)));
    PHG_TRY(PHG_NEW(worker->density, capacity));
    PHG_TRY(PHG_NEW(worker->integrand, capacity));
    return PHG_NEW(worker->passed, capacity);
}

void phg_worker_free(phg_worker *worker)
{
    phg_channelset_destroy(worker->channels);
    phg_amplitude_destroy(worker->amplitude);
    free(worker->momenta);
    free(worker->weights);
    free(worker->numbers);
    free(worker->uniforms);
    free(worker->density);
    free(worker->integrand);
    free(worker->passed);
}

/* Of the `count` points from `start` on, keeps those that passed, and returns where they end. */
static size_t keep_passed(phg_worker *worker, size_t start, size_t count)
{
    const size_t row = 4 * worker->batch.leg_count;
    size_t end = start;
    for (size_t i = start; i < start + count; i++) {
        if (!worker->passed[i - start])
            continue;
        if (end != i)
            memcpy(worker->momenta + end * row, worker->momenta + i * row, row * sizeof(double));
        worker->numbers[end++] = worker->numbers[i];
    }
    return end;
}

/* Generates one block after the points that the worker has, and applies the declared cuts. */
static phg_status add_block(phg_worker *worker, const phg_settings *settings, phg_stream stream,
                            uint64_t first, size_t count)
{
    phg_sampler *sampler = &worker->channels->sampler;
    const size_t dimension = phg_sampler_dimension(sampler);
    const size_t row = 4 * worker->batch.leg_count;
    double *momenta = worker->momenta + worker->count * row;
    for (size_t i = 0; i < count; i++) {
        worker->numbers[worker->count + i] = first + i;
        phg_random_point(stream, first + i, dimension, worker->uniforms + i * dimension);
        memcpy(momenta + i * row, settings->incoming, sizeof settings->incoming);
    }
    PHG_TRY(phg_sampler_generate(sampler, count, worker->uniforms, momenta, worker->density));
    phg_selection_apply(sampler->selection, count, momenta, worker->passed);
    worker->count = keep_passed(worker, worker->count, count);
    return PHG_OK;
}

static phg_status apply_cut_callback(phg_worker *worker, const phg_settings *settings)
{
    if (settings->cut && worker->count > 0) {
        memset(worker->passed, 1, worker->count);
        const int code = settings->cut(settings->cut_data, &worker->batch, worker->count,
                                       worker->momenta, worker->passed);
        if (code != 0)
            return PHG_FAIL(PHG_ERROR_CALLBACK, "the cut callback failed, with the code %d", code);
        worker->count = keep_passed(worker, 0, worker->count);
    }
    return phg_selection_check_bounds(worker->channels->sampler.selection, worker->count,
                                      worker->momenta);
}

static phg_status evaluate(phg_worker *worker, const phg_integrator *integrator, phg_stream stream)
{
    const phg_settings *settings = &integrator->settings;
    const size_t legs = worker->batch.leg_count;
    if (settings->matrix_element) {
        const int code =
            settings->matrix_element(settings->matrix_element_data, &worker->batch, worker->count,
                                     worker->momenta, worker->integrand);
        return code == 0 ? PHG_OK
                         : PHG_FAIL(PHG_ERROR_CALLBACK,
                                    "the matrix element callback failed, with the code %d", code);
    }
    stream.stream += SUMS_STREAM;
    for (size_t i = 0; integrator->sums != PHG_SUMS_EXACT && i < worker->count; i++)
        phg_random_point(stream, worker->numbers[i], legs, worker->uniforms + i * legs);
    return phg_amplitude_sample(worker->amplitude, integrator->sums, worker->count, worker->momenta,
                                NULL, worker->uniforms, worker->integrand);
}

static phg_status report_bad_point(const phg_worker *worker, const phg_settings *settings, size_t i)
{
    char momenta[PHG_MESSAGE_SIZE] = "";
    for (size_t k = 0; k < 4 * worker->batch.leg_count; k++)
        phg_append(momenta, sizeof momenta, " %.17g",
                   worker->momenta[i * 4 * worker->batch.leg_count + k]);
    return PHG_FAIL(settings->matrix_element ? PHG_ERROR_CALLBACK : PHG_ERROR_NUMERIC,
                    "the matrix element is %g at the point (E px py pz of each leg):%s",
                    worker->integrand[i], momenta);
}

static double flux_factor(const phg_legs *legs, const double incoming[2][4])
{
    if (legs->incoming == 1)
        return 1 / (2 * legs->at[0].mass);
    return PICOBARN / (4 * (incoming[0][3] * incoming[1][0] - incoming[1][3] * incoming[0][0]));
}

static phg_status weigh(phg_worker *worker, const phg_integrator *integrator, phg_stream stream)
{
    const phg_settings *settings = &integrator->settings;
    const double flux = flux_factor(&phg_integrator_process(integrator)->legs, settings->incoming);
    PHG_TRY(evaluate(worker, integrator, stream));
    PHG_TRY(phg_sampler_measure(
        &worker->channels->sampler, worker->count,
        &(phg_measurement){.momenta = worker->momenta, .density = worker->density}));
    for (size_t i = 0; i < worker->count; i++) {
        if (!isfinite(worker->integrand[i]))
            return report_bad_point(worker, settings, i);
        worker->integrand[i] *= flux;
        /* Only rounding, on the very edge of phase space, takes the density from a point. */
        worker->weights[i] = worker->density[i] > 0 ? worker->integrand[i] / worker->density[i] : 0;
    }
    return PHG_OK;
}

phg_status phg_worker_weigh(phg_worker *worker, const phg_integrator *integrator, phg_stream stream,
                            uint64_t first, size_t trials, bool trains)
{
    worker->count = 0;
    for (size_t done = 0; done < trials; done += PHG_BLOCK)
        PHG_TRY(add_block(worker, &integrator->settings, stream, first + done,
                          trials - done < PHG_BLOCK ? trials - done : PHG_BLOCK));
    PHG_TRY(apply_cut_callback(worker, &integrator->settings));
    if (worker->count > 0)
        PHG_TRY(weigh(worker, integrator, stream));
    worker->statistics = phg_statistics_of(trials, worker->count, worker->weights);
    return trains ? phg_channelset_tally(worker->channels, worker->count, worker->momenta,
                                         worker->integrand)
                  : PHG_OK;
}
