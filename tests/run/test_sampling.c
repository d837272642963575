/* The channels, the integrator and the histograms of a card. */
#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "run/cards.h"

static const char MUON_PAIR[] = "process = e- e+ > mu- mu+\nsqrt_s = 10\npoints = 2000\n";

/* The density at one fixed point, with these overrides. */
static double density_of(const char *lines)
{
    phg_run *run =
        make_run("process = e- e+ > mu- mu+ a\ncut = energy(a) > 1\ncut = mass(l, l) > 5");
    assert_ok(phg_run_read_override(run, lines));
    phg_channelset *channels = NULL;
    assert_ok(phg_run_make_channelset(run, &channels));
    phg_run_destroy(run);
    const double momenta[] = {6, 0, 0, 6, 6, 0, 0, -6, 3, 3, 0, 0, 4, 0, 4, 0, 5, -3, -4, 0};
    double density = 0;
    assert_ok(phg_channelset_density(channels, 1, momenta, &density));
    phg_channelset_destroy(channels);
    return density;
}

/* Three massless particles have the volume s / (256 pi^3). */
TEST(flat_channels_have_the_inverse_volume_as_their_density)
{
    assert_relative(density_of("channels = flat"), 256 * M_PI * M_PI * M_PI / 144, 1e-12);
}

TEST(paper_means_diagrams_without_refinements_unless_some_are_named)
{
    const double paper = density_of("channels = paper");
    const double refined = density_of("channels = diagrams");
    assert_true(paper != refined);
    assert_near(density_of("channels = diagrams\nrefinements = none"), paper, 0);
    assert_near(density_of("refinements = all\nchannels = paper"), refined, 0);
    assert_near(
        density_of("channels = paper\nrefinements = limits masses_first peaks grids pruning"),
        refined, 0);
}

TEST(a_setting_that_a_handle_refuses_is_traced_to_its_line)
{
    phg_run *run = make_run("process = z > u u~\nexponent = 3\nhistogram = pt(mu-) 10 0 1");
    phg_integrator *integrator = NULL;
    phg_histogram *histogram = NULL;
    assert_fails(phg_run_make_integrator(run, &integrator), PHG_ERROR_ARGUMENT, "a.card:2: ");
    assert_null(integrator);
    assert_fails(phg_run_make_histogram(run, 0, &histogram), PHG_ERROR_ARGUMENT, "a.card:3: ");
    assert_fails(phg_run_make_histogram(run, 1, &histogram), PHG_ERROR_ARGUMENT, "index 1");
    phg_run_destroy(run);
}

static double value_of(phg_integrator *integrator)
{
    assert_ok(phg_integrator_run(integrator));
    const double value = phg_integrator_value(integrator);
    phg_integrator_destroy(integrator);
    return value;
}

TEST(a_seed_keeps_all_its_64_bits)
{
    phg_run *run = make_run(MUON_PAIR);
    phg_integrator *by_hand = NULL;
    phg_integrator *by_card = NULL;
    assert_ok(phg_run_make_integrator(run, &by_hand));
    assert_ok(phg_integrator_set_seed(by_hand, UINT64_MAX - 2));
    assert_ok(phg_run_read_override(run, "seed = 18446744073709551613"));
    assert_ok(phg_run_make_integrator(run, &by_card));
    phg_run_destroy(run);
    assert_near(value_of(by_card), value_of(by_hand), 0);
}

TEST(only_running_refuses_a_divergent_process)
{
    phg_run *run = make_run("process = e- e+ > e- e+\nsqrt_s = 10");
    phg_integrator *integrator = NULL;
    assert_ok(phg_run_make_integrator(run, &integrator));
    assert_int_equal(phg_integrator_run(integrator), PHG_ERROR_DIVERGENT);
    phg_integrator_destroy(integrator);
    phg_run_destroy(run);
}

TEST(a_file_that_fails_does_not_cost_the_others)
{
    phg_run *run = make_run(MUON_PAIR);
    assert_ok(phg_run_read_text(run, "b",
                                "histogram = pt( mu- ) 4 1 5\n"
                                "histogram_output = no/such.dat sampling.dat"));
    phg_histogram *histogram = NULL;
    assert_int_equal(phg_run_histogram_count(run), 1);
    assert_ok(phg_run_make_histogram(run, 0, &histogram));
    assert_int_equal(phg_histogram_bin_count(histogram), 4);
    assert_near(phg_histogram_edge(histogram, 1), 2, 0);
    assert_fails(phg_run_check_outputs(run), PHG_ERROR_FILE, "b:2: ");
    assert_int_not_equal(access("sampling.dat", F_OK), 0);
    assert_fails(phg_run_write_histograms(run, 1, (const phg_histogram *[]){histogram}),
                 PHG_ERROR_FILE, "no/such.dat");
    assert_int_equal(remove("sampling.dat"), 0);
    phg_histogram_destroy(histogram);
    phg_run_destroy(run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flat_channels_have_the_inverse_volume_as_their_density),
        cmocka_unit_test(paper_means_diagrams_without_refinements_unless_some_are_named),
        cmocka_unit_test(a_setting_that_a_handle_refuses_is_traced_to_its_line),
        cmocka_unit_test(a_seed_keeps_all_its_64_bits),
        cmocka_unit_test(only_running_refuses_a_divergent_process),
        cmocka_unit_test(a_file_that_fails_does_not_cost_the_others),
    };
    return RUN_TESTS(tests);
}
