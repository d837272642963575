/* Which way of summing helicities and colours reaches a precision soonest: the one with the least
 * product of variance and operations. No clock is read, so that a run repeats. */
#include "integrate/integrator.h"

/* The factor on the variance. Sampling helicities scatters a weight by about its own size, and
 * colours by two to four times that, while the phase space alone gives a spread of about 1.2. */
static const struct {
    phg_sums sums;
    double variance;
} CANDIDATES[] = {{PHG_SUMS_EXACT, 1}, {PHG_SUMS_SAMPLED_HELICITIES, 3}, {PHG_SUMS_SAMPLED, 20}};

/* Random numbers, generation and cuts, for each leg, including the trials that fail. */
static const double OPERATIONS_PER_LEG = 1500;

/* A matrix element that we cannot see into. This only sets the size of a task. */
static const double CALLBACK_OPERATIONS = 2e4;

phg_status phg_choose_sums(phg_integrator *integrator, double *operations)
{
    const phg_sampler *sampler = &integrator->channels->sampler;
    const double sampling =
        OPERATIONS_PER_LEG * sampler->network->leg_count +
        phg_density_operations(sampler->tuning->steps.count, sampler->tuning->nodes.count);
    const phg_sums wanted = integrator->settings.sums;
    integrator->sums = PHG_SUMS_AUTO;
    *operations = sampling + CALLBACK_OPERATIONS;
    if (integrator->settings.matrix_element)
        return PHG_OK;
    double least = 0;
    phg_status status = PHG_OK;
    for (size_t i = 0; i < PHG_COUNT_OF(CANDIDATES); i++) {
        const bool cannot_win = least > 0 && least <= CANDIDATES[i].variance * sampling;
        if (cannot_win || (wanted != PHG_SUMS_AUTO && wanted != CANDIDATES[i].sums))
            continue;
        double amplitude = 0;
        status = phg_amplitude_prepare(integrator->amplitude, CANDIDATES[i].sums, &amplitude);
        if (status != PHG_OK && status != PHG_ERROR_LIMIT)
            return status;
        const double cost = CANDIDATES[i].variance * (sampling + amplitude);
        if (status == PHG_OK && (least == 0 || cost < least)) {
            least = cost;
            integrator->sums = CANDIDATES[i].sums;
            *operations = sampling + amplitude;
        }
    }
    return least > 0 ? PHG_OK : status;
}
