/* Generators and events made from the text of a card. */
#ifndef TESTS_EVENTS_SAMPLE_H
#define TESTS_EVENTS_SAMPLE_H

#include <math.h>

#include "run/cards.h"

/* A seeded result is this many of its errors from the truth once in 16000 seeds. */
static const double SIGMAS = 4;

/* It saves time, and only makes the excess less certain. */
enum { SHORT_CALIBRATION = 10000 };

#define MUON_PAIR "process = e- e+ > mu- mu+\nexclude = z\nsqrt_s = 10\nprecision = 0.01\n"

/* Not yet run. */
static inline phg_integrator *make_integrator(const char *card)
{
    phg_run *run = make_run(card);
    phg_integrator *integrator = NULL;
    assert_ok(phg_run_make_integrator(run, &integrator));
    phg_run_destroy(run);
    return integrator;
}

static inline phg_integrator *integrate(const char *card)
{
    phg_integrator *integrator = make_integrator(card);
    assert_ok(phg_integrator_run(integrator));
    return integrator;
}

static inline phg_generator *make_generator(const phg_integrator *integrator,
                                            phg_weighting weighting)
{
    phg_generator *generator = NULL;
    assert_ok(phg_generator_create(integrator, &generator));
    assert_ok(phg_generator_set_weighting(generator, weighting));
    assert_ok(phg_generator_set_calibration_points(generator, SHORT_CALIBRATION));
    return generator;
}

/* It outlives its integrator. */
static inline phg_generator *generator_of_card(const char *card, phg_weighting weighting)
{
    phg_integrator *integrator = integrate(card);
    phg_generator *generator = make_generator(integrator, weighting);
    phg_integrator_destroy(integrator);
    return generator;
}

static inline phg_events *next_events(phg_generator *generator, size_t count)
{
    phg_events *events = NULL;
    assert_ok(phg_events_create(&events));
    assert_ok(phg_generator_fill(generator, count, events));
    assert_int_equal(phg_events_count(events), count);
    return events;
}

enum { MOST_LEGS = 8 };

/* An event without its resonances, in the order of the process. */
typedef struct {
    size_t count;
    double momenta[MOST_LEGS][4];
    int helicities[MOST_LEGS], tags[MOST_LEGS][2];
    int parents[MOST_LEGS]; /* the PDG number of the resonance that a leg comes from, or 0 */
    int mothers[MOST_LEGS]; /* its row */
} legs;

static inline legs legs_of(const phg_events *events, size_t index)
{
    const size_t first = index * phg_events_row_count(events);
    const int *roles = phg_events_roles(events);
    legs l = {0};
    for (size_t row = first; row < first + (size_t)phg_events_sizes(events)[index]; row++) {
        if (roles[row] == PHG_ROLE_RESONANCE)
            continue;
        for (size_t mu = 0; mu < 4; mu++)
            l.momenta[l.count][mu] = phg_events_momenta(events)[4 * row + mu];
        for (size_t end = 0; end < 2; end++)
            l.tags[l.count][end] = phg_events_colour_tags(events)[2 * row + end];
        l.helicities[l.count] = phg_events_helicities(events)[row];
        const int mother = l.mothers[l.count] = phg_events_mothers(events)[2 * row];
        if (mother > 0 && roles[first + mother - 1] == PHG_ROLE_RESONANCE)
            l.parents[l.count] = phg_events_pdgs(events)[first + mother - 1];
        l.count++;
    }
    return l;
}

#endif
