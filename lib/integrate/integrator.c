/* The integrator handle: its settings and its results. */
#include "integrate/integrator.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

/* More than any machine has cores, and few enough for a slip not to exhaust its memory. */
enum { MAX_THREADS = 4096 };

static phg_status start(phg_integrator *integrator, const phg_channelset *channels)
{
    const phg_process *process = channels->sampler.process;
    integrator->settings =
        (phg_settings){.precision = 1e-3, .training_limit = UINT64_MAX, .seed = 1, .threads = 1};
    if (process->legs.incoming == 1)
        PHG_TRY(phg_process_incoming_at_rest(process, 0, integrator->settings.incoming[0]));
    PHG_TRY(phg_channelset_clone(channels, &integrator->untrained));
    PHG_TRY(phg_channelset_clone(channels, &integrator->channels));
    return phg_amplitude_create(process, &integrator->amplitude);
}

phg_status phg_integrator_create(const phg_channelset *channels, phg_integrator **integrator)
{
    PHG_REQUIRE(integrator != NULL);
    *integrator = NULL;
    PHG_REQUIRE(channels != NULL);
    PHG_TRY(PHG_NEW(*integrator, 1));
    const phg_status status = start(*integrator, channels);
    if (status != PHG_OK) {
        phg_integrator_destroy(*integrator);
        *integrator = NULL;
    }
    return status;
}

void phg_integrator_destroy(phg_integrator *integrator)
{
    if (!integrator)
        return;
    for (size_t i = 0; i < integrator->observers.count; i++)
        integrator->observers.at[i].release(integrator->observers.at[i].context);
    free(integrator->observers.at);
    phg_channelset_destroy(integrator->untrained);
    phg_channelset_destroy(integrator->channels);
    phg_amplitude_destroy(integrator->amplitude);
    free(integrator);
}

phg_status phg_integrator_attach(phg_integrator *integrator, const phg_observer *observer)
{
    return PHG_PUSH(integrator->observers, *observer);
}

const phg_process *phg_integrator_process(const phg_integrator *integrator)
{
    return integrator->untrained->sampler.process;
}

void phg_integrator_warn(const phg_integrator *integrator, const char *format, ...)
{
    if (!integrator->settings.warning)
        return;
    char text[PHG_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    phg_format_list(text, sizeof text, format, arguments);
    va_end(arguments);
    integrator->settings.warning(integrator->settings.warning_data, text);
}

phg_status phg_integrator_set_sqrt_s(phg_integrator *integrator, double sqrt_s)
{
    PHG_REQUIRE(integrator != NULL);
    const phg_process *process = phg_integrator_process(integrator);
    if (process->legs.incoming == 1)
        return PHG_FAIL(PHG_ERROR_ARGUMENT, "%s is a decay, and takes no sqrt_s", process->text);
    double incoming[8];
    PHG_TRY(phg_process_incoming_at_rest(process, sqrt_s, incoming));
    memcpy(integrator->settings.incoming, incoming, sizeof incoming);
    return PHG_OK;
}

phg_status phg_integrator_set_beam_energies(phg_integrator *integrator, double first, double second)
{
    PHG_REQUIRE(integrator != NULL);
    double incoming[8];
    PHG_TRY(phg_process_incoming_from_energies(phg_integrator_process(integrator), first, second,
                                               incoming));
    memcpy(integrator->settings.incoming, incoming, sizeof incoming);
    return PHG_OK;
}

phg_status phg_integrator_set_matrix_element(phg_integrator *integrator,
                                             phg_matrix_element_fn callback, void *user_data)
{
    PHG_REQUIRE(integrator != NULL);
    integrator->settings.matrix_element = callback;
    integrator->settings.matrix_element_data = user_data;
    return PHG_OK;
}

phg_status phg_integrator_set_cut(phg_integrator *integrator, phg_cut_fn callback, void *user_data)
{
    PHG_REQUIRE(integrator != NULL);
    integrator->settings.cut = callback;
    integrator->settings.cut_data = user_data;
    return PHG_OK;
}

phg_status phg_integrator_set_progress(phg_integrator *integrator, phg_progress_fn callback,
                                       void *user_data)
{
    PHG_REQUIRE(integrator != NULL);
    integrator->settings.progress = callback;
    integrator->settings.progress_data = user_data;
    return PHG_OK;
}

phg_status phg_integrator_set_warning(phg_integrator *integrator, phg_warning_fn callback,
                                      void *user_data)
{
    PHG_REQUIRE(integrator != NULL);
    integrator->settings.warning = callback;
    integrator->settings.warning_data = user_data;
    return PHG_OK;
}

phg_status phg_integrator_set_points(phg_integrator *integrator, uint64_t points)
{
    PHG_REQUIRE(integrator != NULL);
    if (points < 2)
        return PHG_FAIL(PHG_ERROR_ARGUMENT, "an estimate with an error takes at least 2 points");
    integrator->settings.points = points;
    return PHG_OK;
}

phg_status phg_integrator_set_precision(phg_integrator *integrator, double precision)
{
    PHG_REQUIRE(integrator != NULL);
    if (!isgreater(precision, 0) || precision >= 1)
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "the precision is a relative error between 0 and 1, such as 1e-3, not %g",
                        precision);
    integrator->settings.precision = precision;
    integrator->settings.points = 0;
    return PHG_OK;
}

phg_status phg_integrator_set_training_limit(phg_integrator *integrator, uint64_t points)
{
    PHG_REQUIRE(integrator != NULL);
    integrator->settings.training_limit = points;
    return PHG_OK;
}

phg_status phg_integrator_set_seed(phg_integrator *integrator, uint64_t seed)
{
    PHG_REQUIRE(integrator != NULL);
    integrator->settings.seed = seed;
    return PHG_OK;
}

phg_status phg_integrator_set_sums(phg_integrator *integrator, phg_sums sums)
{
    PHG_REQUIRE(integrator != NULL && (unsigned)sums <= PHG_SUMS_SAMPLED_HELICITIES);
    integrator->settings.sums = sums;
    return PHG_OK;
}

phg_status phg_integrator_set_threads(phg_integrator *integrator, size_t threads)
{
    PHG_REQUIRE(integrator != NULL);
    if (threads > MAX_THREADS)
        return PHG_FAIL(PHG_ERROR_ARGUMENT, "at most %d threads can be used, not %zu", MAX_THREADS,
                        threads);
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    integrator->settings.threads = threads > 0 ? threads : cores > 0 ? (size_t)cores : 1;
    return PHG_OK;
}

phg_stage phg_integrator_stage(const phg_integrator *integrator)
{
    return integrator ? integrator->stage : PHG_STAGE_IDLE;
}

double phg_integrator_value(const phg_integrator *integrator)
{
    return integrator ? integrator->statistics.mean : 0;
}

double phg_integrator_error(const phg_integrator *integrator)
{
    return integrator ? phg_statistics_error(&integrator->statistics) : 0;
}

uint64_t phg_integrator_points(const phg_integrator *integrator)
{
    return integrator ? integrator->statistics.points : 0;
}

uint64_t phg_integrator_nonzero_points(const phg_integrator *integrator)
{
    return integrator ? integrator->statistics.nonzero : 0;
}

uint64_t phg_integrator_training_points(const phg_integrator *integrator)
{
    return integrator ? integrator->training_points : 0;
}

double phg_integrator_efficiency(const phg_integrator *integrator)
{
    if (phg_integrator_nonzero_points(integrator) == 0)
        return 0;
    const phg_statistics *statistics = &integrator->statistics;
    return statistics->size_sum / (double)statistics->points / statistics->largest[0];
}

double phg_integrator_spread(const phg_integrator *integrator)
{
    const double mean = fabs(phg_integrator_value(integrator));
    return mean > 0 ? phg_statistics_deviation(&integrator->statistics) / mean : 0;
}

phg_sums phg_integrator_sums(const phg_integrator *integrator)
{
    return integrator ? integrator->sums : PHG_SUMS_AUTO;
}

const phg_channelset *phg_integrator_channelset(const phg_integrator *integrator)
{
    return integrator ? integrator->channels : NULL;
}
