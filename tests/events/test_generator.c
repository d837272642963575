/* The sequence of events, and their weights. */
#include <stdlib.h>
#include <string.h>

#include <gsl/gsl_cdf.h>

#include "core/memory.h"
#include "events/sample.h"

#define W_PAIR "process = e- e+ > mu- vm~ u d~\nsqrt_s = 190\n"

/* The chance of a chi-square that a right generator exceeds as seldom as SIGMAS. */
static const double LEAST_CHANCE = 6e-5;

/* The mean of a value of each event, and its standard error. */
typedef struct {
    double sum, squares, count;
} average;

static void add(average *a, double value)
{
    a->sum += value;
    a->squares += value * value;
    a->count++;
}

static double mean_of(const average *a)
{
    return a->sum / a->count;
}

static double error_of(const average *a)
{
    return sqrt(fmax(0, a->squares - a->sum * mean_of(a))) / a->count;
}

static average average_weight(const phg_events *events)
{
    average a = {0};
    for (size_t i = 0; i < phg_events_count(events); i++)
        add(&a, phg_events_weights(events)[i]);
    return a;
}

static void assert_same_events(const phg_events *part, const phg_events *whole, size_t first)
{
    const size_t count = phg_events_count(part);
    const size_t rows = phg_events_row_count(whole);
#define SAME(column, each)                                                                         \
    assert_memory_equal(column(part), column(whole) + first * (each),                              \
                        count * (each) * sizeof *column(part))
    SAME(phg_events_weights, 1);
    SAME(phg_events_sizes, 1);
    SAME(phg_events_scales, 1);
    SAME(phg_events_pdgs, rows);
    SAME(phg_events_helicities, rows);
    SAME(phg_events_mothers, 2 * rows);
    SAME(phg_events_colour_tags, 2 * rows);
    SAME(phg_events_momenta, 4 * rows);
}

TEST(every_seed_gives_exactly_the_number_asked_for)
{
    static const size_t COUNTS[] = {1, 101, 0, 10000};
    phg_integrator *integrator = integrate(MUON_PAIR "cut = cos_theta(mu-) > 0.9\n");
    for (uint64_t seed = 0; seed < 10; seed++) {
        phg_generator *generator = make_generator(integrator, (phg_weighting)(seed % 3));
        assert_ok(phg_generator_set_seed(generator, seed));
        for (size_t i = 0; i < PHG_COUNT_OF(COUNTS); i++) {
            phg_events *events = next_events(generator, COUNTS[i]);
            for (size_t event = 0; event < COUNTS[i]; event++) {
                const legs l = legs_of(events, event);
                assert_true(phg_events_weights(events)[event] > 0 && l.momenta[2][3] > 0.9 * 5);
            }
            phg_events_destroy(events);
        }
        assert_int_equal(phg_generator_event_count(generator), 10102);
        assert_true(phg_generator_trials(generator) >= 10102);
        phg_generator_destroy(generator);
    }
    phg_integrator_destroy(integrator);
}

TEST(batches_of_any_size_on_any_threads_are_parts_of_one_sequence)
{
    static const size_t SIZES[] = {1, 1, 7, 1000, 64, 1927};
    static const char *const CARDS[][2] = {
        {W_PAIR "precision = 0.02\n", W_PAIR "precision = 0.02\nthreads = 3\n"},
        {W_PAIR "precision = 0.02\nsums = sampled\n",
         W_PAIR "precision = 0.02\nsums = sampled\nthreads = 2\n"}};
    for (size_t card = 0; card < PHG_COUNT_OF(CARDS); card++) {
        phg_generator *one = generator_of_card(CARDS[card][0], PHG_WEIGHTING_UNWEIGHTED);
        phg_generator *other = generator_of_card(CARDS[card][1], PHG_WEIGHTING_UNWEIGHTED);
        phg_events *whole = next_events(one, 3000);
        for (size_t i = 0, done = 0; i < PHG_COUNT_OF(SIZES); done += SIZES[i++]) {
            phg_events *part = next_events(other, SIZES[i]);
            assert_same_events(part, whole, done);
            phg_events_destroy(part);
        }
        assert_int_equal(phg_generator_trials(one), phg_generator_trials(other));
        assert_near(phg_generator_excess(one), phg_generator_excess(other), 0);
        phg_events_destroy(whole);
        phg_generator_destroy(other);
        phg_generator_destroy(one);
    }
}

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

TEST(neighbouring_seeds_share_no_event)
{
    enum { SEEDS = 3, EACH = 2000, ALL = SEEDS * EACH };
    static double px[ALL];
    phg_integrator *integrator = integrate(MUON_PAIR);
    for (size_t seed = 0; seed < SEEDS; seed++) {
        phg_generator *generator = make_generator(integrator, PHG_WEIGHTING_UNWEIGHTED);
        assert_ok(phg_generator_set_seed(generator, seed));
        phg_events *events = next_events(generator, EACH);
        for (size_t i = 0; i < EACH; i++)
            px[seed * EACH + i] = legs_of(events, i).momenta[2][1];
        phg_events_destroy(events);
        phg_generator_destroy(generator);
    }
    qsort(px, ALL, sizeof *px, compare);
    for (size_t i = 1; i < ALL; i++)
        assert_true(px[i - 1] < px[i]);
    phg_integrator_destroy(integrator);
}

static phg_generator *generator_with_excess(const phg_integrator *integrator,
                                            phg_weighting weighting, double share)
{
    phg_generator *generator = NULL;
    assert_ok(phg_generator_create(integrator, &generator));
    assert_ok(phg_generator_set_weighting(generator, weighting));
    assert_ok(phg_generator_set_allowed_excess(generator, share));
    return generator;
}

/* The share of the weight that lies above the smallest one, which most events have. */
static double excess_of(const phg_events *events)
{
    const average a = average_weight(events);
    double unit = INFINITY;
    for (size_t i = 0; i < phg_events_count(events); i++)
        unit = fmin(unit, phg_events_weights(events)[i]);
    return 1 - unit / mean_of(&a);
}

TEST(the_excess_is_near_the_allowed_one_and_is_kept_or_else_reported_as_the_bias)
{
    static const double SHARES[] = {0.001, 0.1};
    phg_integrator *integrator = integrate(W_PAIR "precision = 0.005\n");
    const double value = phg_integrator_value(integrator);
    const double error = phg_integrator_error(integrator);
    for (size_t i = 0; i < PHG_COUNT_OF(SHARES); i++) {
        phg_generator *kept =
            generator_with_excess(integrator, PHG_WEIGHTING_UNWEIGHTED, SHARES[i]);
        phg_generator *strict = generator_with_excess(integrator, PHG_WEIGHTING_STRICT, SHARES[i]);
        phg_events *events = next_events(kept, 20000);
        const average a = average_weight(events);
        assert_near(mean_of(&a), value, SIGMAS * hypot(error_of(&a), error));
        assert_relative(phg_generator_excess(kept), excess_of(events), 1e-6);
        assert_near(log2(excess_of(events) / SHARES[i]), 0, 1);
        assert_ok(phg_generator_fill(strict, 20000, events));
        for (size_t event = 0; event < 20000; event++)
            assert_near(phg_events_weights(events)[event], phg_events_weights(events)[0], 0);
        assert_near(phg_events_weights(events)[0], value, SIGMAS * error);
        assert_relative(phg_generator_excess(strict), phg_generator_excess(kept), 1e-6);
        phg_events_destroy(events);
        phg_generator_destroy(strict);
        phg_generator_destroy(kept);
    }
    phg_integrator_destroy(integrator);
}

/* |M|^2 = 1 + 3 cos(theta), of which the backward half has -1/4 and the forward one 5/4. */
static int partly_negative(void *user_data, const phg_batch *batch, size_t count,
                           const double *momenta, double *squares)
{
    for (size_t i = 0; i < count; i++) {
        const double *p = momenta + 4 * (phg_batch_leg_count(batch) * i + 2);
        squares[i] = 1 + 3 * p[3] / p[0];
    }
    return *(const int *)user_data;
}

TEST(a_callers_matrix_element_of_both_signs_gives_its_integrals_under_every_weighting)
{
    const double total = 0.3893793721e9 / (16 * M_PI * 100);
    int outcome = 0;
    phg_integrator *integrator = make_integrator(MUON_PAIR);
    assert_ok(phg_integrator_set_matrix_element(integrator, partly_negative, &outcome));
    assert_ok(phg_integrator_set_precision(integrator, 0.003));
    assert_ok(phg_integrator_run(integrator));
    for (int weighting = 0; weighting <= PHG_WEIGHTING_WEIGHTED; weighting++) {
        phg_generator *generator = make_generator(integrator, (phg_weighting)weighting);
        phg_events *events = next_events(generator, 20000);
        average halves[2] = {0};
        for (size_t i = 0; i < 20000; i++) {
            const legs l = legs_of(events, i);
            const double weight = phg_events_weights(events)[i];
            assert_int_equal(weight < 0, 3 * l.momenta[2][3] < -l.momenta[2][0]);
            assert_int_equal(l.helicities[2], PHG_HELICITY_UNKNOWN);
            for (int half = 0; half < 2; half++)
                add(&halves[half], half == (l.momenta[2][3] > 0) ? weight / total : 0);
        }
        assert_near(mean_of(&halves[0]), -0.25, SIGMAS * hypot(error_of(&halves[0]), 0.003 * 0.25));
        assert_near(mean_of(&halves[1]), 1.25, SIGMAS * hypot(error_of(&halves[1]), 0.003 * 1.25));
        outcome = 1;
        const uint64_t before = phg_generator_event_count(generator);
        assert_fails(phg_generator_fill(generator, 20000, events), PHG_ERROR_CALLBACK, "");
        assert_int_equal(phg_events_count(events), phg_generator_event_count(generator) - before);
        outcome = 0;
        phg_events_destroy(events);
        phg_generator_destroy(generator);
    }
    phg_integrator_destroy(integrator);
}

static void assert_compatible(const phg_histogram *a, const phg_histogram *b)
{
    const size_t bins = phg_histogram_bin_count(a);
    double chi2 = 0;
    for (size_t bin = 0; bin < bins; bin++) {
        assert_true(phg_histogram_entry_count(b, bin) > 20);
        chi2 += pow((phg_histogram_value(a, bin) - phg_histogram_value(b, bin)) /
                        hypot(phg_histogram_error(a, bin), phg_histogram_error(b, bin)),
                    2);
    }
    if (!(gsl_cdf_chisq_Q(chi2, (double)bins) > LEAST_CHANCE))
        fail_msg("%s: chi-square %g for %zu bins", phg_histogram_label(a), chi2, bins);
}

/* The histograms of the card, once from the integration and once from events. */
static void check_distributions(const char *card, phg_weighting weighting, size_t count)
{
    enum { HISTOGRAMS = 3 };
    phg_run *run = make_run(card);
    phg_integrator *integrator = make_integrator(card);
    phg_histogram *of_points[HISTOGRAMS];
    for (size_t h = 0; h < HISTOGRAMS; h++) {
        assert_ok(phg_run_make_histogram(run, h, &of_points[h]));
        assert_ok(phg_histogram_attach(of_points[h], integrator));
    }
    assert_ok(phg_integrator_run(integrator));
    phg_generator *generator = make_generator(integrator, weighting);
    phg_events *events = next_events(generator, count);
    for (size_t h = 0; h < HISTOGRAMS; h++) {
        phg_histogram *of_events = NULL;
        assert_ok(phg_run_make_histogram(run, h, &of_events));
        for (size_t i = 0; i < count; i++) {
            const legs l = legs_of(events, i);
            assert_ok(phg_histogram_fill(of_events, 1, 1, (const double *)l.momenta,
                                         phg_events_weights(events) + i));
        }
        assert_compatible(of_points[h], of_events);
        phg_histogram_destroy(of_events);
        phg_histogram_destroy(of_points[h]);
    }
    phg_events_destroy(events);
    phg_generator_destroy(generator);
    phg_integrator_destroy(integrator);
    phg_run_destroy(run);
}

#define RESONANT                                                                                   \
    W_PAIR "points = 1e5\nhistogram = mass(u, d~) 20 70 90\n"                                      \
           "histogram = cos_theta(mu-) 20 -1 1\nhistogram = energy(u) 14 20 76\n"
#define QCD                                                                                        \
    "process = g g > t t~ g\nsqrt_s = 1000\ncut = pt(g) > 30\ncut = abs_eta(g) < 2.5\n"            \
    "points = 5e4\nhistogram = pt(g) 15 30 330\nhistogram = cos_theta(t) 20 -1 1\n"                \
    "histogram = mass(t, t~) 14 400 960\n"

/* The calibration alone would leave an error of some percent. */
TEST(the_mean_of_many_weighted_events_outgrows_a_small_calibration)
{
    phg_run *run = NULL;
    phg_integrator *integrator = NULL;
    phg_generator *generator = NULL;
    phg_events *events = NULL;
    assert_ok(phg_run_create(&run));
    assert_ok(
        phg_run_read_text(run, NULL,
                          "process = e- e+ > mu- mu+\nsqrt_s = 70\nchannels = flat\npoints = 1000\n"
                          "weighting = weighted\ncalibration = 100"));
    assert_ok(phg_run_make_integrator(run, &integrator));
    assert_ok(phg_events_create(&events));
    for (uint64_t seed = 1; seed <= 4; seed++) {
        assert_ok(phg_integrator_set_seed(integrator, seed));
        assert_ok(phg_integrator_run(integrator));
        assert_ok(phg_run_make_generator(run, integrator, &generator));
        assert_ok(phg_generator_fill(generator, 40000, events));
        average weights = {0};
        for (size_t i = 0; i < phg_events_count(events); i++)
            add(&weights, phg_events_weights(events)[i]);
        assert_near(mean_of(&weights), phg_integrator_value(integrator),
                    SIGMAS * error_of(&weights));
        phg_generator_destroy(generator);
    }
    phg_events_destroy(events);
    phg_integrator_destroy(integrator);
    phg_run_destroy(run);
}

TEST(events_of_a_resonant_process_follow_its_weighted_histograms)
{
    check_distributions(RESONANT, PHG_WEIGHTING_UNWEIGHTED, 20000);
    check_distributions(RESONANT, PHG_WEIGHTING_WEIGHTED, 10000);
}

TEST(events_of_a_qcd_process_follow_its_weighted_histograms)
{
    check_distributions(QCD "sums = exact\n", PHG_WEIGHTING_UNWEIGHTED, 10000);
    check_distributions(QCD "sums = sampled\n", PHG_WEIGHTING_UNWEIGHTED, 5000);
}

static int nothing(void *user_data, const phg_batch *batch, size_t count, const double *momenta,
                   double *squares)
{
    (void)user_data, (void)batch, (void)momenta;
    memset(squares, 0, count * sizeof *squares);
    return 0;
}

TEST(what_cannot_give_events_is_an_error)
{
    phg_integrator *integrator = make_integrator(MUON_PAIR);
    phg_generator *generator = NULL;
    assert_fails(phg_generator_create(integrator, &generator), PHG_ERROR_ARGUMENT, "run");
    assert_ok(phg_integrator_run(integrator));
    generator = make_generator(integrator, PHG_WEIGHTING_STRICT);
    assert_fails(phg_generator_set_allowed_excess(generator, NAN), PHG_ERROR_ARGUMENT, "");
    assert_fails(phg_generator_set_allowed_excess(generator, 0.6), PHG_ERROR_ARGUMENT, "");
    assert_fails(phg_generator_set_weighting(generator, (phg_weighting)3), PHG_ERROR_ARGUMENT, "");
    assert_ok(phg_generator_prepare(generator));
    assert_fails(phg_generator_set_seed(generator, 2), PHG_ERROR_ARGUMENT, "");
    phg_generator_destroy(generator);
    assert_ok(phg_integrator_set_matrix_element(integrator, nothing, NULL));
    assert_ok(phg_integrator_set_points(integrator, 1000));
    assert_ok(phg_integrator_set_training_limit(integrator, 0));
    assert_ok(phg_integrator_run(integrator));
    assert_fails(phg_generator_create(integrator, &generator), PHG_ERROR_NUMERIC, "");
    phg_integrator_destroy(integrator);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_seed_gives_exactly_the_number_asked_for),
        cmocka_unit_test(batches_of_any_size_on_any_threads_are_parts_of_one_sequence),
        cmocka_unit_test(neighbouring_seeds_share_no_event),
        cmocka_unit_test(
            the_excess_is_near_the_allowed_one_and_is_kept_or_else_reported_as_the_bias),
        cmocka_unit_test(
            a_callers_matrix_element_of_both_signs_gives_its_integrals_under_every_weighting),
        cmocka_unit_test(the_mean_of_many_weighted_events_outgrows_a_small_calibration),
        cmocka_unit_test(events_of_a_resonant_process_follow_its_weighted_histograms),
        cmocka_unit_test(events_of_a_qcd_process_follow_its_weighted_histograms),
        cmocka_unit_test(what_cannot_give_events_is_an_error),
    };
    return RUN_TESTS(tests);
}
