/* The inside of an integrator. */
#ifndef PHG_INTEGRATE_INTEGRATOR_H
#define PHG_INTEGRATE_INTEGRATOR_H

#include "beams/beam.h"
#include "integrate/events.h"
#include "integrate/observer.h"
#include "integrate/statistics.h"
#include "phasespace/channelset.h"

/* More than any machine has cores, and few enough for a slip not to exhaust its memory. */
enum { PHG_MOST_THREADS = 4096 };

/* The callback if there is one, else the fixed scale if that is above 0, else the choice. */
typedef struct {
    phg_scale choice;
    double fixed;
    phg_scale_fn callback;
    void *user_data;
} phg_scale_request;

/* What the caller has chosen. */
typedef struct {
    double momenta[2][4]; /* of the beams: zeros until the energy is set */
    phg_beam beams[2];
    phg_scale_request scale;
    phg_running running;
    bool varies_scales;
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
    bool is_for_events; /* set by a generator, for whose sake the run is made */
} phg_request;

/* What a run has worked out for a subprocess. */
typedef struct {
    size_t flavours[2];       /* the places of its incoming particles in the beams */
    phg_amplitude *amplitude; /* for the first of twins */
    int strong_order;         /* likewise, where scales are varied */
} phg_subprocess;

struct phg_integrator {
    phg_request request;
    phg_channelset *untrained;
    phg_channelset *channels;
    phg_subprocess *subprocesses;
    PHG_ARRAY(phg_observer) observers;
    phg_stage stage;
    phg_sums sums;     /* in use */
    double operations; /* floating-point, for one point */
    uint64_t training_points;
    /* Of the present iteration, or of the estimate. */
    phg_statistics statistics;
    phg_member_sums *member_sums; /* in the order of the channels' members */
    double variation_sums[PHG_VARIATIONS];
};

void phg_integrator_warn(const phg_integrator *integrator, const char *format, ...)
    PHG_PRINTF(2, 3);

/* Checks the request, and readies the beams, the channels and the amplitudes for it. */
phg_status phg_integrator_set_up(phg_integrator *integrator);

/* Sets `sums` and `operations`, and plans the amplitudes. */
phg_status phg_choose_sums(phg_integrator *integrator);

/* The parton densities from which alpha_s comes, or NULL. */
const phg_pdf *phg_coupling_source(const phg_request *request);
bool phg_coupling_runs(const phg_request *request);

#endif
