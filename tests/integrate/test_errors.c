/* Quoted errors are honest, runs repeat, and training does no harm. */
#include <string.h>

#include <gsl/gsl_statistics_double.h>

#include "integrate/runs.h"

static const scenario PHOTONS = {"e- e+ > a a", 100, .cuts = {"abs_cos_theta(a) < 0.99"}};
static const scenario W_PAIR = {.process = "e- e+ > mu- vm~ u d~", .sqrt_s = 190};

static double photons_cross_section(void)
{
    return 2 * M_PI * PICOBARN * pow(ALPHA / 100, 2) * (log(1.99 / 0.01) - 0.99);
}

/* Their mean is 0 and their width 1, each within 3.5 of its own standard errors. */
static void assert_standard_normal(const double *pulls, size_t count)
{
    assert_near(gsl_stats_mean(pulls, 1, count), 0, 3.5 / sqrt((double)count));
    assert_near(gsl_stats_sd(pulls, 1, count), 1, 3.5 / sqrt(2 * (double)count));
}

static void check_pulls(phg_integrator *integrator, double expected)
{
    double pulls[100];
    for (size_t seed = 0; seed < PHG_COUNT_OF(pulls); seed++) {
        assert_ok(phg_integrator_set_seed(integrator, seed));
        const estimate result = run(integrator);
        pulls[seed] = (result.value - expected) / result.error;
    }
    assert_standard_normal(pulls, PHG_COUNT_OF(pulls));
    phg_integrator_destroy(integrator);
}

TEST(pulls_against_a_formula_have_unit_width)
{
    check_pulls(integrator_of(&PHOTONS, 3000), photons_cross_section());
    check_pulls(integrator_with(
                    &PHOTONS, channels_of(&PHOTONS, PHG_CHANNELS_DIAGRAMS, PHG_REFINE_NONE), 3000),
                photons_cross_section());
}

TEST(stopping_at_a_precision_reaches_it_and_keeps_the_pulls)
{
    phg_integrator *integrator = integrator_of(&PHOTONS, 2);
    assert_ok(phg_integrator_set_precision(integrator, 3e-4));
    const estimate result = run(integrator);
    assert_true(result.error <= 3e-4 * result.value && result.error > 1.5e-4 * result.value);
    assert_ok(phg_integrator_set_precision(integrator, 2e-3));
    assert_ok(phg_integrator_set_training_limit(integrator, 1000));
    check_pulls(integrator, photons_cross_section());
}

/* Both give numbers that are wrong by orders of magnitude, with small errors, unless it is noticed.
 */
TEST(a_result_that_rounding_has_swamped_is_refused)
{
    static const scenario CASES[] = {
        {"e- e+ > e- e+ a", 10, {"energy(a) > 5e-6"}, .masses = {{11, 0.000511}}},
        {"w+ w- > z z", 1e8, .cuts = {"abs_cos_theta(z) < 0.5"}}};
    for (const scenario *s = CASES; s < CASES + PHG_COUNT_OF(CASES); s++) {
        phg_integrator *integrator = integrator_of(s, 50000);
        assert_fails(phg_integrator_run(integrator), PHG_ERROR_NUMERIC, "rounding");
        phg_integrator_destroy(integrator);
    }
}

TEST(boson_fusion_up_to_30_tev_scatters_as_its_errors_say_and_does_not_drift)
{
    enum { SEEDS = 20 };
    static const double ENERGIES[] = {3e3, 1e4, 3e4};
    double pulls[PHG_COUNT_OF(ENERGIES) * SEEDS];
    for (size_t i = 0; i < PHG_COUNT_OF(ENERGIES); i++) {
        const scenario s = {.process = "mu- mu+ > vm vm~ h", .sqrt_s = ENERGIES[i]};
        phg_integrator *integrator = integrator_of(&s, 300000);
        const estimate long_run = run(integrator);
        estimate mean = {0};
        assert_ok(phg_integrator_set_points(integrator, 3000));
        for (size_t seed = 0; seed < SEEDS; seed++) {
            assert_ok(phg_integrator_set_seed(integrator, 2 + i * SEEDS + seed));
            const estimate result = run(integrator);
            pulls[i * SEEDS + seed] = (result.value - long_run.value) / result.error;
            mean = added(mean, scaled(result, 1.0 / SEEDS));
        }
        assert_agree(mean, long_run, 0.005);
        phg_integrator_destroy(integrator);
    }
    assert_standard_normal(pulls, PHG_COUNT_OF(pulls));
}

TEST(training_on_few_points_does_not_raise_the_spread)
{
    static const uint64_t LIMITS[] = {5, 50, 400, 3000};
    phg_integrator *integrator = integrator_of(&W_PAIR, 30000);
    assert_ok(phg_integrator_set_training_limit(integrator, 0));
    const double untrained = run(integrator).spread;
    for (size_t i = 0; i < PHG_COUNT_OF(LIMITS); i++) {
        double mean = 0;
        assert_ok(phg_integrator_set_training_limit(integrator, LIMITS[i]));
        for (uint64_t seed = 1; seed <= 3; seed++) {
            assert_ok(phg_integrator_set_seed(integrator, seed));
            mean += run(integrator).spread / 3;
            assert_in_range(phg_integrator_training_points(integrator), 1, LIMITS[i]);
        }
        /* A spread is itself measured to a few per cent. */
        assert_true(mean < (LIMITS[i] < 400 ? 1.1 : 1) * untrained);
    }
    phg_integrator_destroy(integrator);
}

/* |cos theta|^-0.9 has an integral but no variance, and no diagram knows its peak. */
static int heavy_tail(void *user_data, const phg_batch *call, size_t count, const double *momenta,
                      double *squares)
{
    (void)user_data;
    for (size_t i = 0; i < count; i++, momenta += 4 * phg_batch_leg_count(call))
        squares[i] = pow(fabs(momenta[11] / momenta[8]), -0.9);
    return 0;
}

TEST(a_heavy_tail_draws_a_warning_and_a_good_run_does_not)
{
    const scenario s = {.process = "e- e+ > mu- mu+", .sqrt_s = 100};
    phg_integrator *integrator = integrator_of(&s, 20000);
    phg_integrator *good = integrator_of(&W_PAIR, 20000);
    assert_ok(phg_integrator_set_matrix_element(integrator, heavy_tail, NULL));
    for (uint64_t seed = 1; seed <= 5; seed++) {
        warnings kept = {""};
        assert_ok(phg_integrator_set_seed(good, seed));
        assert_ok(phg_integrator_set_warning_callback(good, keep_warning, &kept));
        run(good);
        assert_string_equal(kept.text, "");
        assert_ok(phg_integrator_set_seed(integrator, seed));
        assert_ok(phg_integrator_set_warning_callback(integrator, keep_warning, &kept));
        run(integrator);
        assert_non_null(strstr(kept.text, "of the variance"));
    }
    phg_integrator_destroy(integrator);
    phg_integrator_destroy(good);
}

TEST(any_number_of_threads_gives_the_same_bits_and_another_seed_does_not)
{
    phg_integrator *integrator = integrator_of(&W_PAIR, 20001);
    for (int at_precision = 0; at_precision < 2; at_precision++) {
        estimate first = {0};
        for (size_t threads = 1; threads <= 3; threads++) {
            assert_ok(phg_integrator_set_threads(integrator, threads));
            const estimate result = run(integrator);
            first = threads == 1 ? result : first;
            assert_memory_equal(&result, &first, sizeof first);
            assert_true(at_precision || phg_integrator_points(integrator) == 20001);
        }
        assert_ok(phg_integrator_set_seed(integrator, 2 + (uint64_t)at_precision));
        assert_true(run(integrator).value != first.value);
        assert_ok(phg_integrator_set_precision(integrator, 0.01));
        assert_ok(phg_integrator_set_sums(integrator, PHG_SUMS_SAMPLED));
    }
    phg_integrator_destroy(integrator);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pulls_against_a_formula_have_unit_width),
        cmocka_unit_test(stopping_at_a_precision_reaches_it_and_keeps_the_pulls),
        cmocka_unit_test(a_result_that_rounding_has_swamped_is_refused),
        cmocka_unit_test(boson_fusion_up_to_30_tev_scatters_as_its_errors_say_and_does_not_drift),
        cmocka_unit_test(training_on_few_points_does_not_raise_the_spread),
        cmocka_unit_test(a_heavy_tail_draws_a_warning_and_a_good_run_does_not),
        cmocka_unit_test(any_number_of_threads_gives_the_same_bits_and_another_seed_does_not),
    };
    return RUN_TESTS(tests);
}
