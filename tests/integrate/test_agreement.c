/* An integral does not depend on how it is sampled, and its parts add up to the whole. */
#include "integrate/runs.h"

static const scenario RADIATIVE = {
    "e- e+ > mu- mu+ a", 60,
    .cuts = {"energy(a) > 3", "abs_cos_theta(a) < 0.9", "angle(a, l) > 15", "mass(mu-, mu+) > 15"}};

static const scenario JETS = {"u g > u g g", 500,
                              .cuts = {"pt(j) > 50", "abs_eta(j) < 2", "delta_r(j, j) > 0.7"}};

static estimate integrate_with(const scenario *s, phg_channel_kind kind, unsigned refinements,
                               uint64_t points)
{
    phg_integrator *integrator = integrator_with(s, channels_of(s, kind, refinements), points);
    assert_ok(phg_integrator_set_seed(integrator, 2 + kind + 4ULL * refinements));
    return run_once(integrator);
}

static estimate integrate_flat(const scenario *s, uint64_t points)
{
    return integrate_with(s, PHG_CHANNELS_FLAT, PHG_REFINE_NONE, points);
}

TEST(flat_sampling_equal_weights_and_adapted_weights_agree)
{
    const estimate flat = integrate_flat(&RADIATIVE, 300000);
    phg_integrator *integrator = integrator_of(&RADIATIVE, 100000);
    const estimate adapted = run(integrator);
    assert_ok(phg_integrator_set_training_limit(integrator, 0));
    const estimate equal = run(integrator);
    assert_int_equal(phg_integrator_training_points(integrator), 0);
    assert_agree(adapted, flat, 0.007);
    assert_agree(equal, flat, 0.008);
    assert_true(adapted.spread < equal.spread && equal.spread < flat.spread);
    phg_integrator_destroy(integrator);
}

TEST(each_kind_of_set_with_each_refinement_agrees_with_flat_sampling)
{
    static const unsigned REFINEMENTS[] = {
        PHG_REFINE_NONE,  PHG_REFINE_LIMITS,  PHG_REFINE_MASSES_FIRST, PHG_REFINE_PEAKS,
        PHG_REFINE_GRIDS, PHG_REFINE_PRUNING, PHG_REFINE_ALL};
    const estimate flat = integrate_flat(&JETS, 400000);
    for (phg_channel_kind kind = PHG_CHANNELS_DIAGRAMS; kind <= PHG_CHANNELS_RECURSIVE; kind++)
        for (size_t i = 0; i < PHG_COUNT_OF(REFINEMENTS); i++)
            assert_agree(integrate_with(&JETS, kind, REFINEMENTS[i], 60000), flat, 0.03);
}

TEST(each_exponent_gives_the_same_cross_section)
{
    const estimate flat = integrate_flat(&RADIATIVE, 300000);
    for (int halves = 0; halves <= 4; halves++) {
        phg_channelset *channels = channels_of(&RADIATIVE, PHG_CHANNELS_AUTO, PHG_REFINE_ALL);
        assert_ok(phg_channelset_set_exponent(channels, 0.5 * halves));
        assert_agree(run_once(integrator_with(&RADIATIVE, channels, 50000)), flat, 0.01);
    }
}

TEST(sampled_and_exact_sums_agree)
{
    const scenario massive = {"u u~ > t t~ z", 800, .excluded = {22, 25}};
    const scenario *cases[] = {&JETS, &massive};
    for (size_t i = 0; i < 2; i++) {
        phg_integrator *integrator = integrator_of(cases[i], 60000);
        estimate exact = {0};
        for (phg_sums sums = PHG_SUMS_EXACT; sums <= PHG_SUMS_SAMPLED_HELICITIES; sums++) {
            assert_ok(phg_integrator_set_sums(integrator, sums));
            assert_ok(phg_integrator_set_seed(integrator, sums));
            const estimate result = run(integrator);
            assert_int_equal(phg_integrator_sums(integrator), sums);
            if (sums == PHG_SUMS_EXACT)
                exact = result;
            else
                assert_agree(result, exact, 0.025);
        }
        phg_integrator_destroy(integrator);
    }
}

TEST(resonances_that_do_not_both_fit_agree_with_flat_sampling)
{
    const scenario s = {.process = "h > e- e+ e- e+"};
    assert_agree(integrate(&s, 400000), integrate_flat(&s, 1500000), 0.003);
}

TEST(slices_across_a_photon_pole_add_up_to_the_whole)
{
    static const char *const SLICES[][2] = {{"mass(e-, e+) < 0.01"},
                                            {"mass(e-, e+) > 0.01", "mass(e-, e+) < 1"},
                                            {"mass(e-, e+) > 1", "mass(e-, e+) < 60"},
                                            {"mass(e-, e+) > 60"}};
    scenario s = {"u d~ > mu+ vm e- e+", 200, .masses = {{11, ELECTRON_MASS}}};
    const estimate whole = integrate(&s, 60000);
    estimate sum = {0};
    for (size_t i = 0; i < PHG_COUNT_OF(SLICES); i++) {
        s.cuts[0] = SLICES[i][0];
        s.cuts[1] = SLICES[i][1];
        sum = added(sum, integrate(&s, 30000));
    }
    assert_agree(whole, sum, 0.015);
}

TEST(cuts_act_in_the_frame_of_unequal_beams)
{
    /* These beams have 100 GeV between them, and their centre moves with the rapidity ln 2. */
    const scenario at_rest = {"e- e+ > mu- mu+ a", 100,
                              .cuts = {"pt(a) > 5", "eta(a) > -1.693147", "eta(a) < 0.306853",
                                       "delta_r(a, l) > 0.4", "mass(mu-, mu+) > 10"}};
    scenario moving = at_rest;
    moving.cuts[1] = "eta(a) > -1";
    moving.cuts[2] = "eta(a) < 1";
    phg_integrator *integrator = integrator_of(&moving, 50000);
    assert_ok(phg_integrator_set_beam_energies(integrator, 100, 25));
    assert_ok(phg_integrator_set_seed(integrator, 2));
    assert_agree(run_once(integrator), integrate(&at_rest, 50000), 0.01);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flat_sampling_equal_weights_and_adapted_weights_agree),
        cmocka_unit_test(each_kind_of_set_with_each_refinement_agrees_with_flat_sampling),
        cmocka_unit_test(each_exponent_gives_the_same_cross_section),
        cmocka_unit_test(sampled_and_exact_sums_agree),
        cmocka_unit_test(resonances_that_do_not_both_fit_agree_with_flat_sampling),
        cmocka_unit_test(slices_across_a_photon_pole_add_up_to_the_whole),
        cmocka_unit_test(cuts_act_in_the_frame_of_unequal_beams),
    };
    return RUN_TESTS(tests);
}
