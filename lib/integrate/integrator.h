/* The inside of an integrator. */
#ifndef PHG_INTEGRATE_INTEGRATOR_H
#define PHG_INTEGRATE_INTEGRATOR_H

#include "integrate/observer.h"
#include "integrate/statistics.h"
#include "phasespace/channelset.h"

/* What the caller has chosen. */
typedef struct {
    double incoming[2][4]; /* zeros until the energy is set */
    phg_matrix_element_fn matrix_element;
    phg_cut_fn cut;
    phg_progress_fn progress;
    phg_warning_fn warning;
    void *matrix_element_data, *cut_data, *progress_data, *warning_data;
    uint64_t points; /* 0 to stop at the precision */
    double precision;
    uint64_t training_limit, seed;
    phg_sums sums;
    size_t threads;
} phg_settings;

struct phg_integrator {
    phg_settings settings;
    phg_channelset *untrained;
    phg_channelset *channels;
    phg_amplitude *amplitude;
    PHG_ARRAY(phg_observer) observers;
    phg_stage stage;
    phg_sums sums;             /* in use */
    phg_statistics statistics; /* of the present iteration, or of the estimate */
    uint64_t training_points;
};

void phg_integrator_warn(const phg_integrator *integrator, const char *format, ...)
    PHG_PRINTF(2, 3);

/* Sets `integrator->sums`, plans them, and gives the floating-point operations of a point. */
phg_status phg_choose_sums(phg_integrator *integrator, double *operations);

#endif
