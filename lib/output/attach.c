/* A histogram as an observer of an integrator, which becomes one of its owners. */
#include "integrate/observer.h"
#include "output/histogram.h"

static void start(void *context)
{
    phg_histogram_reset(context);
}

static phg_status observe(void *context, const phg_batch *batch, uint64_t trials, size_t count,
                          const double *momenta, const double *weights)
{
    phg_histogram *histogram = context;
    /* Nobody can read it any more, and what its callback needs may be gone. */
    if (histogram->is_destroyed)
        return PHG_OK;
    return phg_histogram_add(histogram, batch, trials, count, momenta, weights);
}

static void release(void *context)
{
    phg_histogram *histogram = context;
    histogram->is_attached = false;
    phg_histogram_release(histogram);
}

phg_status phg_histogram_attach(phg_histogram *histogram, phg_integrator *integrator)
{
    PHG_REQUIRE(histogram != NULL && integrator != NULL);
    PHG_TRY(phg_histogram_check_process(histogram, phg_integrator_process(integrator)));
    if (histogram->is_attached)
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "the histogram of %s is already attached to an integrator; attach a clone",
                        histogram->x.label);
    PHG_TRY(phg_integrator_attach(integrator, &(phg_observer){histogram, start, observe, release}));
    phg_owners_add(&histogram->owners);
    histogram->is_attached = true;
    return PHG_OK;
}
