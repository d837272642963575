#include "integrate/training.h"

#include <math.h>

/* The first iteration has this many trials, or a part of the estimate's if those are given. */
static const double FIRST_POINTS = 4000;
static const double FEWEST_POINTS = 250;

/* Each iteration is this much larger than the last, so that its noise falls with what is left to
 * learn. One in which fewer points than this had a weight has taught little, and is tried again
 * much larger. */
static const double GROWTH = 1.4;
static const double FAST_GROWTH = 4;
static const uint64_t FEWEST_WEIGHTS = 100;

/* An untrained density can miss a peak, and then seems better than it is. */
enum { FEWEST_ITERATIONS = 5 };

/* No later iteration is larger than this part of the estimate. So all of them together take less
 * than half of its points. */
static const double LARGEST_SHARE = 0.12;

void phg_training_record(phg_training *training, const phg_statistics *iteration)
{
    const double size = iteration->size_sum / (double)iteration->points;
    training->variance = size > 0 ? pow(phg_statistics_deviation(iteration) / size, 2) : 0;
    training->last = *iteration;
    training->iterations++;
}

static double next_points(const phg_training *training, const phg_settings *settings)
{
    if (training->iterations == 0)
        return settings->points
                   ? fmax(FEWEST_POINTS, fmin(FIRST_POINTS, 0.02 * (double)settings->points))
                   : FIRST_POINTS;
    const phg_statistics *last = &training->last;
    if (last->passed >= FEWEST_WEIGHTS && last->nonzero == 0)
        return 0;
    if (last->nonzero < FEWEST_WEIGHTS)
        return FAST_GROWTH * (double)last->points;
    const double next = GROWTH * (double)last->points;
    if (training->iterations < FEWEST_ITERATIONS)
        return next;
    const double estimate = settings->points ? (double)settings->points
                                             : training->variance / pow(settings->precision, 2);
    return next <= LARGEST_SHARE * estimate ? next : 0;
}

uint64_t phg_training_next(const phg_training *training, const phg_integrator *integrator)
{
    const phg_network *network = integrator->channels->sampler.network;
    const uint64_t left = integrator->settings.training_limit - integrator->training_points;
    const uint64_t next = (uint64_t)next_points(training, &integrator->settings);
    if (phg_tally_size(network) == 0)
        return 0;
    return next <= left ? next : training->iterations == 0 ? left : 0;
}
