/* A channel set is a weighted sum of mappings, and its adaptation finds the weights. */
#include <math.h>
#include <string.h>

#include <gsl/gsl_sort_double.h>

#include "core/memory.h"
#include "phasespace/scenario.h"

enum { MOST_POINTS = 4000, MOST_WEIGHTS = 1000 };

static const scenario W_PAIR = {.process = "e- e+ > mu- vm~ u d~", .sqrt_s = 190};
static const scenario FOUR_MAPPINGS = {"e- e+ > mu- mu+ a", 100, .excluded = {23}};
static const scenario MANY_MAPPINGS = {"e- e+ > e- ve~ u d~ a", 190,
                                       .cuts = {"energy(a) > 1", "abs_cos_theta(a) < 0.98",
                                                "abs_cos_theta(e-) < 0.98", "angle(a, f) > 5"}};

static batch generate(gsl_rng *rng, const scenario *s, phg_channelset *channels, size_t count)
{
    phg_process *process = process_of(s);
    batch b = make_batch(rng, process, s->sqrt_s, count, phg_channelset_dimension(channels));
    assert_ok(phg_channelset_generate(channels, count, b.uniforms, b.momenta, b.density));
    phg_process_destroy(process);
    return b;
}

/* The sum of the densities of the paper's mappings, with these weights. */
static void mix(const scenario *s, const double *weights, const batch *b, double *sum)
{
    phg_process *process = process_of(s);
    memset(sum, 0, b->count * sizeof *sum);
    for (uint64_t diagram = 0; diagram < phg_process_diagram_count(process); diagram++) {
        phg_mapping *mapping = NULL;
        double density[MOST_POINTS];
        assert_ok(phg_mapping_create(process, diagram, NULL, &mapping));
        assert_ok(phg_mapping_set_refinements(mapping, PHG_REFINE_NONE));
        assert_ok(phg_mapping_density(mapping, b->count, b->momenta, density));
        for (size_t point = 0; point < b->count; point++)
            sum[point] += weights[diagram] * density[point];
        phg_mapping_destroy(mapping);
    }
    phg_process_destroy(process);
}

TEST(an_untrained_set_is_the_mean_of_its_mappings)
{
    gsl_rng *rng = make_rng(1);
    for (phg_channel_kind kind = PHG_CHANNELS_DIAGRAMS; kind <= PHG_CHANNELS_RECURSIVE; kind++) {
        phg_channelset *channels = channels_of(&FOUR_MAPPINGS, kind, PHG_REFINE_NONE);
        batch b = generate(rng, &FOUR_MAPPINGS, channels, 100);
        double mean[100];
        assert_int_equal(phg_channelset_kind(channels), kind);
        assert_int_equal(phg_channelset_channel_count(channels), 4);
        mix(&FOUR_MAPPINGS, (double[]){0.25, 0.25, 0.25, 0.25}, &b, mean);
        for (size_t point = 0; point < b.count; point++)
            assert_relative(b.density[point], mean[point], 1e-12);
        free_batch(&b);
        phg_channelset_destroy(channels);
    }
    gsl_rng_free(rng);
}

TEST(diagrams_with_the_same_propagators_are_one_channel)
{
    /* A gluon can stand wherever a photon joins the two quark lines. */
    const scenario s = {"u d > u d", 100, .excluded = {23, 24}};
    phg_process *process = process_of(&s);
    phg_channelset *channels = channels_of(&s, PHG_CHANNELS_DIAGRAMS, PHG_REFINE_NONE);
    double weight = 0;
    assert_int_equal(phg_process_diagram_count(process), 2);
    assert_int_equal(phg_channelset_channel_count(channels), 1);
    assert_int_equal(phg_channelset_weight_count(channels), 1);
    assert_ok(phg_channelset_weights(channels, &weight));
    assert_near(weight, 1, 0);
    phg_channelset_destroy(channels);
    phg_process_destroy(process);
}

TEST(kleiss_pittau_finds_the_weights_of_a_mixture_in_any_unit_and_sign)
{
    static const double WEIGHTS[] = {0.3, 0.05, 0.5, 0.15};
    static const double RISING[] = {0.05, 0.15, 0.3, 0.5};
    static const double UNITS[] = {1, -1e-40, 1e40};
    gsl_rng *rng = make_rng(1);
    for (size_t i = 0; i < PHG_COUNT_OF(UNITS); i++) {
        phg_channelset *channels =
            channels_of(&FOUR_MAPPINGS, PHG_CHANNELS_DIAGRAMS, PHG_REFINE_NONE);
        double integrand[1000];
        for (int iteration = 0; iteration < 25; iteration++) {
            batch b = generate(rng, &FOUR_MAPPINGS, channels, PHG_COUNT_OF(integrand));
            mix(&FOUR_MAPPINGS, WEIGHTS, &b, integrand);
            for (size_t point = 0; point < b.count; point++) {
                if (iteration == 24)
                    assert_relative(b.density[point], integrand[point], 0.3);
                integrand[point] *= UNITS[i];
            }
            assert_ok(phg_channelset_accumulate(channels, b.count, b.momenta, integrand));
            assert_ok(phg_channelset_adapt(channels));
            free_batch(&b);
        }
        /* Each update has the noise of the number of points in a channel. */
        double found[4];
        assert_ok(phg_channelset_weights(channels, found));
        gsl_sort(found, 1, 4);
        for (size_t k = 0; k < 4; k++)
            assert_near(found[k], RISING[k], 0.03);
        phg_channelset_destroy(channels);
    }
    gsl_rng_free(rng);
}

/* The bundled matrix element, within the cuts. */
static void evaluate(const scenario *s, phg_channelset *channels, const batch *b, double *squares)
{
    phg_process *process = process_of(s);
    phg_amplitude *amplitude = NULL;
    unsigned char passed[MOST_POINTS];
    assert_ok(phg_amplitude_create(process, &amplitude));
    assert_ok(phg_amplitude_evaluate(amplitude, b->count, b->momenta, NULL, squares));
    assert_ok(phg_channelset_apply_cuts(channels, b->count, b->momenta, passed));
    for (size_t point = 0; point < b->count; point++)
        squares[point] *= passed[point];
    phg_amplitude_destroy(amplitude);
    phg_process_destroy(process);
}

/* The largest relative difference between the density of a set and that in the batch. */
static double distance(phg_channelset *channels, const batch *b)
{
    double density[MOST_POINTS];
    double largest = 0;
    assert_ok(phg_channelset_density(channels, b->count, b->momenta, density));
    for (size_t point = 0; point < b->count; point++)
        if (b->density[point] > 0)
            largest = fmax(largest, fabs(density[point] / b->density[point] - 1));
    return largest;
}

TEST(merged_clones_learn_what_one_set_learns_from_all_points)
{
    enum { HALF = 500 };
    gsl_rng *rng = make_rng(1);
    phg_channelset *whole = channels_of(&W_PAIR, PHG_CHANNELS_RECURSIVE, PHG_REFINE_ALL);
    phg_channelset *parts[2] = {NULL, NULL};
    batch b = generate(rng, &W_PAIR, whole, 2UL * HALF);
    double squares[2 * HALF];
    evaluate(&W_PAIR, whole, &b, squares);
    assert_ok(phg_channelset_accumulate(whole, b.count, b.momenta, squares));
    for (size_t i = 0; i < 2; i++) {
        assert_ok(phg_channelset_clone(whole, &parts[i]));
        assert_ok(phg_channelset_accumulate(parts[i], HALF, momenta_of(&b, i * HALF),
                                            squares + i * HALF));
    }
    assert_ok(phg_channelset_merge(parts[0], parts[1]));
    assert_ok(phg_channelset_adapt(whole));
    assert_ok(phg_channelset_adapt(parts[0]));
    assert_ok(phg_channelset_adapt(parts[1]));
    assert_true(distance(whole, &b) > 0.1);
    /* Merging has left the second nothing to learn from, and a setter forgets. */
    assert_near(distance(parts[1], &b), 0, 0);
    assert_fails(phg_channelset_merge(whole, parts[1]), PHG_ERROR_ARGUMENT, "clone one from");
    assert_ok(phg_channelset_density(whole, b.count, b.momenta, b.density));
    assert_near(distance(parts[0], &b), 0, 1e-12);
    assert_ok(phg_channelset_set_exponent(whole, 1));
    assert_ok(phg_channelset_density(whole, b.count, b.momenta, b.density));
    assert_near(distance(parts[1], &b), 0, 0);
    squares[7] = NAN;
    assert_fails(phg_channelset_accumulate(whole, b.count, b.momenta, squares), PHG_ERROR_ARGUMENT,
                 "point 7");
    free_batch(&b);
    phg_channelset_destroy(whole);
    phg_channelset_destroy(parts[0]);
    phg_channelset_destroy(parts[1]);
    gsl_rng_free(rng);
}

static void train(gsl_rng *rng, const scenario *s, phg_channelset *channels, int iterations)
{
    for (int iteration = 0; iteration < iterations; iteration++) {
        batch b = generate(rng, s, channels, MOST_POINTS);
        double squares[MOST_POINTS];
        evaluate(s, channels, &b, squares);
        assert_ok(phg_channelset_accumulate(channels, b.count, b.momenta, squares));
        assert_ok(phg_channelset_adapt(channels));
        free_batch(&b);
    }
}

/* An axis that only rounding defines would give the grid of an azimuth a different angle each time.
 */
TEST(a_trained_density_does_not_change_with_a_boost_along_the_beams)
{
    static const scenario CASES[] = {{.process = "h > e- e+ e- e+"},
                                     {.process = "t > b e+ ve"},
                                     {.process = "z > e- ve~ u d~"},
                                     {.process = "e- e+ > e- ve~ w+", .sqrt_s = 300},
                                     {.process = "w+ w- > z e- e+", .sqrt_s = 400},
                                     {.process = "e- e+ > t~ b mu+ vm", .sqrt_s = 500}};
    gsl_rng *rng = make_rng(1);
    for (const scenario *s = CASES; s < CASES + PHG_COUNT_OF(CASES); s++) {
        phg_channelset *channels = channels_of(s, PHG_CHANNELS_AUTO, PHG_REFINE_ALL);
        train(rng, s, channels, 2);
        batch b = generate(rng, s, channels, 200);
        move_to_frame(rng, ALONG_Z, b.count * b.legs, b.momenta);
        assert_near(distance(channels, &b), 0, 1e-6);
        free_batch(&b);
        phg_channelset_destroy(channels);
    }
    gsl_rng_free(rng);
}

/* The mean of g'/(g + g') over the points of g, which is symmetric in two true densities. */
static double overlap(gsl_rng *rng, phg_channelset *from, phg_channelset *other)
{
    batch b = generate(rng, &MANY_MAPPINGS, from, MOST_POINTS);
    double density[MOST_POINTS];
    unsigned char passed[MOST_POINTS];
    double sum = 0;
    assert_ok(phg_channelset_density(other, b.count, b.momenta, density));
    assert_ok(phg_channelset_apply_cuts(from, b.count, b.momenta, passed));
    for (size_t point = 0; point < b.count; point++) {
        assert_true(density[point] > 0 || !passed[point]);
        sum += density[point] > 0 ? density[point] / (density[point] + b.density[point]) : 0;
    }
    free_batch(&b);
    return sum / MOST_POINTS;
}

TEST(pruning_saves_steps_and_leaves_a_true_density_that_covers_every_point)
{
    gsl_rng *rng = make_rng(1);
    for (phg_channel_kind kind = PHG_CHANNELS_DIAGRAMS; kind <= PHG_CHANNELS_RECURSIVE; kind++) {
        phg_channelset *all = channels_of(&MANY_MAPPINGS, kind, PHG_REFINE_ALL);
        phg_channelset *pruned = NULL;
        assert_ok(phg_channelset_clone(all, &pruned));
        train(rng, &MANY_MAPPINGS, pruned, 10);
        assert_true(phg_channelset_step_count(pruned) < phg_channelset_step_count(all));
        assert_true(phg_channelset_channel_count(pruned) < phg_channelset_channel_count(all));
        assert_int_equal(phg_channelset_dimension(pruned), phg_channelset_dimension(all));
        /* Each term lies between 0 and 1, and has a standard deviation of about 0.25. */
        assert_near(overlap(rng, all, pruned), overlap(rng, pruned, all),
                    4 * 0.25 * sqrt(2.0 / MOST_POINTS));
        phg_channelset_destroy(all);
        phg_channelset_destroy(pruned);
    }
    gsl_rng_free(rng);
}

TEST(without_pruning_every_channel_keeps_a_weight_and_they_add_up_to_1)
{
    gsl_rng *rng = make_rng(1);
    phg_channelset *channels = channels_of(&MANY_MAPPINGS, PHG_CHANNELS_DIAGRAMS,
                                           PHG_REFINE_ALL & ~(unsigned)PHG_REFINE_PRUNING);
    const size_t steps = phg_channelset_step_count(channels);
    double weights[MOST_WEIGHTS];
    double sum = 0;
    train(rng, &MANY_MAPPINGS, channels, 6);
    assert_int_equal(phg_channelset_step_count(channels), steps);
    assert_int_equal(phg_channelset_weight_count(channels), phg_channelset_channel_count(channels));
    assert_ok(phg_channelset_weights(channels, weights));
    for (size_t i = 0; i < phg_channelset_weight_count(channels); i++) {
        assert_true(weights[i] > 0);
        sum += weights[i];
    }
    assert_near(sum, 1, 1e-12);
    phg_channelset_destroy(channels);
    gsl_rng_free(rng);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_untrained_set_is_the_mean_of_its_mappings),
        cmocka_unit_test(diagrams_with_the_same_propagators_are_one_channel),
        cmocka_unit_test(kleiss_pittau_finds_the_weights_of_a_mixture_in_any_unit_and_sign),
        cmocka_unit_test(merged_clones_learn_what_one_set_learns_from_all_points),
        cmocka_unit_test(a_trained_density_does_not_change_with_a_boost_along_the_beams),
        cmocka_unit_test(pruning_saves_steps_and_leaves_a_true_density_that_covers_every_point),
        cmocka_unit_test(without_pruning_every_channel_keeps_a_weight_and_they_add_up_to_1),
    };
    return RUN_TESTS(tests);
}
