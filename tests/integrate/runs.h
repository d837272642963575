/* Integrations of a scenario, and comparisons of their results. */
#ifndef TESTS_INTEGRATE_RUNS_H
#define TESTS_INTEGRATE_RUNS_H

#include <math.h>

#include "core/memory.h"
#include "core/text.h"
#include "phasespace/scenario.h"

/* (hbar c)^2 in pb GeV^2, the default coupling, and two masses in GeV. */
#define PICOBARN 0.3893793721e9
#define ALPHA (1 / 132.507)
#define ELECTRON_MASS 0.51099895e-3
#define MUON_MASS 0.1056583755

typedef struct {
    double value, error, spread;
} estimate;

static inline phg_integrator *integrator_with(const scenario *s, phg_channelset *channels,
                                              uint64_t points)
{
    phg_integrator *integrator = NULL;
    assert_ok(phg_integrator_create(channels, &integrator));
    phg_channelset_destroy(channels);
    if (s->sqrt_s > 0)
        assert_ok(phg_integrator_set_sqrt_s(integrator, s->sqrt_s));
    assert_ok(phg_integrator_set_points(integrator, points));
    return integrator;
}

static inline phg_integrator *integrator_of(const scenario *s, uint64_t points)
{
    return integrator_with(s, channels_of(s, PHG_CHANNELS_AUTO, PHG_REFINE_ALL), points);
}

static inline estimate run(phg_integrator *integrator)
{
    assert_ok(phg_integrator_run(integrator));
    return (estimate){phg_integrator_value(integrator), phg_integrator_error(integrator),
                      phg_integrator_spread(integrator)};
}

static inline estimate run_once(phg_integrator *integrator)
{
    const estimate result = run(integrator);
    phg_integrator_destroy(integrator);
    return result;
}

static inline estimate integrate(const scenario *s, uint64_t points)
{
    return run_once(integrator_of(s, points));
}

static inline estimate scaled(estimate a, double factor)
{
    return (estimate){a.value * factor, a.error * fabs(factor), 0};
}

static inline estimate added(estimate a, estimate b)
{
    return (estimate){a.value + b.value, hypot(a.error, b.error), 0};
}

/* A formula that is good to this relative `accuracy`. */
static inline estimate formula(double value, double accuracy)
{
    return (estimate){value, accuracy * fabs(value), 0};
}

/* They agree within four standard errors, and one error is below the part `power` of the value, so
 * that the comparison means something. */
#define assert_agree(got, expected, power) check_agreement(got, expected, power, __FILE__, __LINE__)

static inline void check_agreement(estimate got, estimate expected, double power, const char *file,
                                   int line)
{
    const double error = hypot(got.error, expected.error);
    check_near(got.value, expected.value, 4 * error, false, "the result", file, line);
    check_near(error / expected.value, 0, power, false, "its relative error", file, line);
}

/* The warnings of a run, one after the other. A phg_warning_fn and its data. */
typedef struct {
    char text[4000];
} warnings;

static inline void keep_warning(void *user_data, const char *text)
{
    warnings *kept = user_data;
    phg_append(kept->text, sizeof kept->text, "%s\n", text);
}

#endif
