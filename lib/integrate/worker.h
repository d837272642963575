/* One thread's share of a run: it turns a range of point numbers into weights. */
#ifndef PHG_INTEGRATE_WORKER_H
#define PHG_INTEGRATE_WORKER_H

#include "core/random.h"
#include "integrate/integrator.h"

struct phg_batch {
    size_t worker, leg_count;
};

typedef struct {
    phg_batch batch;
    phg_channelset *channels;
    phg_amplitude *amplitude;
    /* The result of a task: the `count` points that passed the cuts, in order. */
    size_t count;
    double *momenta, *weights;
    uint64_t *numbers;
    phg_statistics statistics;
    double *uniforms, *density, *integrand;
    unsigned char *passed;
} phg_worker;

/* Fills a zeroed worker for tasks of at most `capacity` points. Free it even after a failure. */
phg_status phg_worker_start(phg_worker *worker, const phg_integrator *integrator, size_t index,
                            size_t capacity);
void phg_worker_free(phg_worker *worker);

/* Weighs the points `first` to `first + trials` of a stream. With `trains`, it also accumulates
 * them in the worker's channels. */
phg_status phg_worker_weigh(phg_worker *worker, const phg_integrator *integrator, phg_stream stream,
                            uint64_t first, size_t trials, bool trains);

#endif
