/* How other parts of the library watch the points of an estimate. */
#ifndef PHG_INTEGRATE_OBSERVER_H
#define PHG_INTEGRATE_OBSERVER_H

#include <phegas/integrator.h>

struct phg_batch {
    size_t worker, subprocess;
    const phg_process *process; /* that subprocess */
    const double *alpha_s;
};

/* The calls come one at a time and in the same order, whatever the number of threads. */
typedef struct {
    void *context;
    /* An estimate starts. */
    void (*start)(void *context);
    /* `trials` more points were drawn, of which these `count`, of one subprocess, passed the cuts.
     * Those of other subprocesses follow with no trials. The mean of `weights` over all trials is
     * the result, in pb or GeV. */
    phg_status (*observe)(void *context, const phg_batch *batch, uint64_t trials, size_t count,
                          const double *momenta, const double *weights);
    /* The integrator is being destroyed. */
    void (*release)(void *context);
} phg_observer;

/* Adds an observer. If that fails, it is not released. */
phg_status phg_integrator_attach(phg_integrator *integrator, const phg_observer *observer);

/* The process, owned by the integrator. */
const phg_process *phg_integrator_process(const phg_integrator *integrator);

#endif
