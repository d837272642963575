/* The baseline without mappings: GSL's VEGAS on the uniforms of the flat channel, with the bundled
 * amplitude, exactly summed. GSL asks for one point at a time, so only one lane works.
 *
 * Iterations grow during a first part of the time, and are discarded. The later ones are averaged
 * with equal weights, since weighting them by their own errors would favour those that missed a
 * peak. It stops at the precision, or when the time is up. */
#include <math.h>
#include <stdlib.h>

#include <gsl/gsl_monte_vegas.h>

#include "support.h"

static const double PB_GEV2 = 0.3893793721e9;

/* As for the library's own training. */
static const double TRAINING_SHARE = 1.0 / 3;
static const double FIRST_CALLS = 4000;
static const double GROWTH = 1.4;

/* How far an iteration moves the grid. No peak lies along these variables, so with GSL's default of
 * 1.5 the grid follows a few large weights, and loses most of the integral. */
static const double STIFFNESS = 0.3;

/* An iteration whose error is within this factor of the goal ends the training early: the square of
 * it is the number of iterations still needed. */
static const double NEAR_GOAL = 3;

typedef struct {
    phg_channelset *flat;
    phg_amplitude *amplitude;
    double *momenta;
    double flux_factor; /* in pb */
    double calls;
} integrand;

static double weight_at(double *uniforms, size_t dimension, void *user_data)
{
    (void)dimension;
    integrand *f = user_data;
    double density = 0;
    double square = 0;
    unsigned char passed = 0;
    f->calls++;
    check(phg_channelset_generate(f->flat, 1, uniforms, f->momenta, &density));
    check(phg_channelset_apply_cuts(f->flat, 1, f->momenta, &passed));
    if (!passed)
        return 0;
    check(phg_amplitude_evaluate(f->amplitude, 1, f->momenta, NULL, &square));
    return f->flux_factor * square / density;
}

static integrand make_integrand(phg_run *card)
{
    integrand f = {0};
    phg_process *process = NULL;
    check(phg_run_read_override(card, "channels = flat"));
    check(phg_run_read_override(card, "refinements = none"));
    check(phg_run_make_process(card, &process));
    if (phg_process_incoming_count(process) != 2)
        fail("the card must describe a scattering");
    check(phg_run_make_channelset(card, &f.flat));
    check(phg_run_make_amplitude(card, &f.amplitude));
    check(phg_amplitude_prepare(f.amplitude, PHG_SUMS_EXACT, NULL));
    const double *p = f.momenta = make_momenta(card, process, 1);
    f.flux_factor = PB_GEV2 / (4 * fabs(p[0] * p[7] - p[4] * p[3]));
    phg_process_destroy(process);
    return f;
}

typedef struct {
    gsl_monte_function function;
    double *lower, *upper;
    gsl_rng *random;
    gsl_monte_vegas_state *state;
    int stage; /* 0 starts with an even grid, and 1 keeps the grid but not the results */
    double value, error;
} vegas;

static vegas make_vegas(integrand *f)
{
    const size_t dimension = phg_channelset_dimension(f->flat);
    vegas v = {.function = {weight_at, dimension, f},
               .lower = allocate(dimension, sizeof(double)),
               .upper = allocate(dimension, sizeof(double)),
               .random = gsl_rng_alloc(gsl_rng_mt19937),
               .state = gsl_monte_vegas_alloc(dimension)};
    for (size_t i = 0; i < dimension; i++)
        v.upper[i] = 1;
    return v;
}

static void iterate(vegas *v, double calls)
{
    gsl_monte_vegas_params settings;
    gsl_monte_vegas_params_get(v->state, &settings);
    settings.iterations = 1;
    settings.alpha = STIFFNESS;
    settings.stage = v->stage;
    gsl_monte_vegas_params_set(v->state, &settings);
    gsl_monte_vegas_integrate(&v->function, v->lower, v->upper, v->function.dim, (size_t)calls,
                              v->random, v->state, &v->value, &v->error);
    v->stage = 1;
}

static estimate integrate(integrand *f, double limit, double precision, double start)
{
    vegas v = make_vegas(f);
    estimate result = {.setup_seconds = now() - start};
    const double ready = now();
    double calls = FIRST_CALLS;
    iterate(&v, calls);
    while (now() - ready < TRAINING_SHARE * limit && v.error > NEAR_GOAL * precision * v.value) {
        calls *= GROWTH;
        iterate(&v, calls);
    }
    result.training_seconds = now() - ready;
    result.training_points = f->calls;
    double sum = 0;
    double variance = 0;
    int iterations = 0;
    do {
        iterate(&v, calls);
        sum += v.value;
        variance += v.error * v.error;
        iterations++;
    } while (now() - ready < limit && sqrt(variance) > precision * sum);
    result.value = sum / iterations;
    result.error = sqrt(variance) / iterations;
    result.points = f->calls - result.training_points;
    result.seconds = now() - start;
    gsl_monte_vegas_free(v.state);
    gsl_rng_free(v.random);
    free(v.lower);
    free(v.upper);
    return result;
}

int main(int count, char **words)
{
    if (count < 4)
        fail("usage: vegas SECONDS PRECISION CARD [key=value ...]");
    const double start = now();
    phg_run *card = read_card(words + 3);
    integrand f = make_integrand(card);
    const estimate result = integrate(&f, number_of(words[1]), number_of(words[2]), start);
    print_estimate(&result);
    phg_channelset_destroy(f.flat);
    phg_amplitude_destroy(f.amplitude);
    free(f.momenta);
    phg_run_destroy(card);
    return 0;
}
