/* The Monte Carlo loop: trains a channel set, and then estimates a cross section or a width from
 * fresh points. The same settings and seed give the same result, on any number of threads. */
#ifndef PHEGAS_INTEGRATOR_H
#define PHEGAS_INTEGRATOR_H

#include <phegas/amplitude.h>
#include <phegas/channelset.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct phg_integrator phg_integrator;

/** The circumstances of one call to a callback. Valid during that call only. */
typedef struct phg_batch phg_batch;

/** Writes |M|^2, in the convention of phg_amplitude_evaluate(), for `momenta`[count][legs][4] to
 *  `squares`[count]. It sees only points that passed the cuts. Negative values are legal.
 *  Returns 0, or any other number to end the run with PHG_ERROR_CALLBACK. */
typedef int (*phg_matrix_element_fn)(void *user_data, const phg_batch *batch, size_t count,
                                     const double *momenta, double *squares);

/** Sets `passed`[count], which holds ones, to 0 for the points that fail. It sees only points that
 *  passed the declared cuts. Returns as a phg_matrix_element_fn does. */
typedef int (*phg_cut_fn)(void *user_data, const phg_batch *batch, size_t count,
                          const double *momenta, unsigned char *passed);

/** Called now and then, on the thread that started the run. The getters of `integrator` give the
 *  state of the present stage. Returns 0, or any other number to end with PHG_ERROR_CANCELLED. */
typedef int (*phg_progress_fn)(void *user_data, const phg_integrator *integrator);

/** What an integrator is doing. */
typedef enum phg_stage {
    PHG_STAGE_IDLE = 0,       /**< nothing, and it has no result */
    PHG_STAGE_TRAINING = 1,   /**< adapting the channels */
    PHG_STAGE_ESTIMATING = 2, /**< drawing the points of the result */
    PHG_STAGE_DONE = 3        /**< nothing, and it has a result */
} phg_stage;

/** The index of the thread that makes the call, from 0 to the number of threads - 1. */
PHG_API size_t phg_batch_worker(const phg_batch *batch);

/** The number of legs of each point. */
PHG_API size_t phg_batch_leg_count(const phg_batch *batch);

/** Makes an integrator with a copy of `channels`, of their process and of their cuts. */
PHG_API phg_status phg_integrator_create(const phg_channelset *channels,
                                         phg_integrator **integrator);

/** Frees an integrator. */
PHG_API void phg_integrator_destroy(phg_integrator *integrator);

/** Sets the energy of a head-on collision with equal and opposite momenta. A scattering needs this
 *  or the beam energies; a decay takes neither, and happens at rest. */
PHG_API phg_status phg_integrator_set_sqrt_s(phg_integrator *integrator, double sqrt_s);

/** Sets the energies of the first beam, along +z, and of the second, along -z. */
PHG_API phg_status phg_integrator_set_beam_energies(phg_integrator *integrator, double first,
                                                    double second);

/** Replaces the bundled matrix element; NULL restores it. `user_data` must outlive the runs. */
PHG_API phg_status phg_integrator_set_matrix_element(phg_integrator *integrator,
                                                     phg_matrix_element_fn callback,
                                                     void *user_data);

/** Adds the caller's cut to the declared ones; NULL removes it. */
PHG_API phg_status phg_integrator_set_cut(phg_integrator *integrator, phg_cut_fn callback,
                                          void *user_data);

/** Sets who is told of progress; NULL for nobody. */
PHG_API phg_status phg_integrator_set_progress(phg_integrator *integrator, phg_progress_fn callback,
                                               void *user_data);

/** Sets who is told of warnings, on the thread that started the run; NULL for nobody. */
PHG_API phg_status phg_integrator_set_warning(phg_integrator *integrator, phg_warning_fn callback,
                                              void *user_data);

/** Stops at this many trial points in the estimate, at least 2, and no longer at a precision. */
PHG_API phg_status phg_integrator_set_points(phg_integrator *integrator, uint64_t points);

/** Stops at this relative error (default 1e-3), and no longer at a number of points. */
PHG_API phg_status phg_integrator_set_precision(phg_integrator *integrator, double precision);

/** Sets the most trial points that training may take; 0 keeps the channels as they are. By default
 *  there is no limit, and training goes on for as long as it pays. */
PHG_API phg_status phg_integrator_set_training_limit(phg_integrator *integrator, uint64_t points);

/** Sets the seed (default 1). Runs with different seeds are independent. */
PHG_API phg_status phg_integrator_set_seed(phg_integrator *integrator, uint64_t seed);

/** Chooses how the bundled matrix element sums helicities and colours (default PHG_SUMS_AUTO). */
PHG_API phg_status phg_integrator_set_sums(phg_integrator *integrator, phg_sums sums);

/** Sets the number of threads (default 1); 0 means one for each core. With more than one, the
 *  matrix element and cut callbacks are called from all of them at once. */
PHG_API phg_status phg_integrator_set_threads(phg_integrator *integrator, size_t threads);

/** Trains, and then estimates. No point of the training enters the estimate. Each call starts
 *  again from the channels that the integrator was made with.
 *
 *  Fails with PHG_ERROR_DIVERGENT, before any point is drawn, if the cuts leave a singularity
 *  open. With a cut callback or the caller's matrix element that is only a warning. */
PHG_API phg_status phg_integrator_run(phg_integrator *integrator);

/** The stage. */
PHG_API phg_stage phg_integrator_stage(const phg_integrator *integrator);

/** The cross section in pb or, for a decay, the width in GeV. */
PHG_API double phg_integrator_value(const phg_integrator *integrator);

/** The standard error of the value. */
PHG_API double phg_integrator_error(const phg_integrator *integrator);

/** The trial points of the estimate, those that failed included. */
PHG_API uint64_t phg_integrator_points(const phg_integrator *integrator);

/** How many of them have a weight other than 0. */
PHG_API uint64_t phg_integrator_nonzero_points(const phg_integrator *integrator);

/** The trial points that training took. */
PHG_API uint64_t phg_integrator_training_points(const phg_integrator *integrator);

/** The mean of |weight| over its largest value. */
PHG_API double phg_integrator_efficiency(const phg_integrator *integrator);

/** The standard deviation of the weights over the size of their mean. */
PHG_API double phg_integrator_spread(const phg_integrator *integrator);

/** The sums that the last run used; PHG_SUMS_AUTO if it did not use the bundled matrix element. */
PHG_API phg_sums phg_integrator_sums(const phg_integrator *integrator);

/** The channels as the last run left them, owned by the integrator until the next. Clone them to
 *  keep the training. */
PHG_API const phg_channelset *phg_integrator_channelset(const phg_integrator *integrator);

#ifdef __cplusplus
}
#endif

#endif
