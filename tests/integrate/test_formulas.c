/* Widths and cross sections that are known in closed form, most of them with hard kinematics. */
#include <gsl/gsl_integration.h>

#include "integrate/runs.h"

static const double MZ = 91.188, MW = 80.419, MH = 125, MT = 173, MB = 4.7;

static double sin2_theta(void)
{
    return 1 - pow(MW / MZ, 2);
}

static double g_squared(void)
{
    return 4 * M_PI * ALPHA / sin2_theta();
}

static double top_width(void)
{
    const double b = pow(MB / MT, 2);
    const double w = pow(MW / MT, 2);
    return g_squared() / (32 * M_PI * w) * decay_momentum(MT, MB, MW) *
           (pow(1 - b, 2) + w * (1 + b) - 2 * w * w);
}

static double higgs_width(void)
{
    return 3 * g_squared() * MH / (32 * M_PI) * pow(MB / MW, 2) * pow(1 - pow(2 * MB / MH, 2), 1.5);
}

static estimate width_of(const char *process)
{
    /* Untrained, every point of an isotropic decay has the same weight. */
    phg_integrator *integrator = integrator_of(&(scenario){.process = process}, 100);
    assert_ok(phg_integrator_set_training_limit(integrator, 0));
    return run_once(integrator);
}

TEST(two_body_widths_are_those_of_the_textbook)
{
    const double couplings = pow(2 * sin2_theta() - 0.5, 2) + 0.25;
    const double z_width = g_squared() * MZ * couplings / (48 * M_PI * (1 - sin2_theta()));
    assert_agree(width_of("t > b w+"), formula(top_width(), 1e-12), 1e-11);
    assert_agree(width_of("z > e- e+"), formula(z_width, 1e-12), 1e-11);
    assert_agree(width_of("h > b b~"), formula(higgs_width(), 1e-12), 1e-11);
}

TEST(the_muon_decays_as_fermi_says)
{
    const scenario s = {"mu- > e- ve~ vm", .masses = {{13, MUON_MASS}}, .widths = {{24, 0}}};
    const double fermi = g_squared() / (4 * M_SQRT2 * MW * MW);
    assert_agree(integrate(&s, 50000),
                 formula(fermi * fermi * pow(MUON_MASS, 5) / (192 * pow(M_PI, 3)), 1e-6), 0.002);
}

static double speed(double mass, double sqrt_s)
{
    return sqrt(1 - pow(2 * mass / sqrt_s, 2));
}

/* ln((1 + beta)/(1 - beta)) of a pair. */
static double collinear_logarithm(double mass, double sqrt_s)
{
    return 2 * log((1 + speed(mass, sqrt_s)) * sqrt_s / (2 * mass));
}

TEST(annihilation_to_photons_follows_dirac_from_threshold_to_30_tev)
{
    static const double ENERGIES[] = {0.0011, 1, 200, 3e4};
    for (size_t i = 0; i < PHG_COUNT_OF(ENERGIES); i++) {
        const scenario s = {"e- e+ > a a", ENERGIES[i], .masses = {{11, ELECTRON_MASS}}};
        const double beta = speed(ELECTRON_MASS, s.sqrt_s);
        const double dirac =
            2 * M_PI * PICOBARN * pow(ALPHA / s.sqrt_s, 2) / beta *
            ((3 - pow(beta, 4)) / (2 * beta) * collinear_logarithm(ELECTRON_MASS, s.sqrt_s) - 2 +
             beta * beta);
        assert_agree(integrate(&s, 20000), formula(dirac, 0), 0.002);
    }
}

static const double ZETA_3 = 1.2020569031595942;

/* Racah's formula, which completes the L^3 of Landau and Lifshitz, is for heavy beams. */
TEST(heavy_beams_make_electron_pairs_as_racah_says)
{
    static const double ENERGIES[] = {100, 3e4};
    for (size_t i = 0; i < PHG_COUNT_OF(ENERGIES); i++) {
        const scenario s = {"mu- ta+ > mu- ta+ e- e+", ENERGIES[i],
                            .masses = {{11, ELECTRON_MASS}, {13, MUON_MASS}},
                            .excluded = {23, 24, 25}};
        const double l = log(s.sqrt_s * s.sqrt_s / (MUON_MASS * 1.777));
        const double racah = PICOBARN * pow(ALPHA, 4) / (27 * M_PI * pow(ELECTRON_MASS, 2)) *
                             (28 * pow(l, 3) - 178 * l * l + (370 + 7 * M_PI * M_PI) * l - 348 -
                              6.5 * M_PI * M_PI + 21 * ZETA_3);
        assert_agree(integrate(&s, 50000), formula(racah, 1e-3), 0.015);
    }
}

/* The same for beams that are lighter than the pair, in the third and second powers of the
 * logarithms. At these energies the lower powers are of the order of 1%. */
TEST(electron_beams_make_muon_pairs_without_any_cut)
{
    static const double ENERGIES[] = {3e3, 3e4};
    for (size_t i = 0; i < PHG_COUNT_OF(ENERGIES); i++) {
        const scenario s = {"e- e+ > e- e+ mu- mu+", ENERGIES[i],
                            .masses = {{11, ELECTRON_MASS}, {13, MUON_MASS}},
                            .excluded = {23, 24, 25}};
        const double r = 2 * log(s.sqrt_s / MUON_MASS);
        const double l = 2 * log(MUON_MASS / ELECTRON_MASS);
        const double sum = (28 * r * r * r + 84 * r * r * l + 42 * r * l * l - 178 * r * r -
                            562 * r * l - 192 * l * l) /
                           27;
        assert_agree(integrate(&s, 50000),
                     formula(PICOBARN * pow(ALPHA, 4) / (M_PI * pow(MUON_MASS, 2)) * sum, 0.01),
                     0.015);
    }
}

/* The photons that a pair radiates for each e-fold of their energy. */
static double soft_slope(double mass, double sqrt_s)
{
    const double beta = speed(mass, sqrt_s);
    return 2 * ALPHA / M_PI *
           ((1 + beta * beta) / (2 * beta) * collinear_logarithm(mass, sqrt_s) - 1);
}

TEST(soft_photons_add_the_known_logarithm_down_to_a_millionth_of_the_energy)
{
    scenario s = {"e- e+ > mu- mu+ a",
                  10,
                  {"energy(a) > 1e-5"},
                  .masses = {{11, ELECTRON_MASS}, {13, MUON_MASS}},
                  .excluded = {23, 25}};
    const double born = 4 * M_PI * PICOBARN * pow(ALPHA / s.sqrt_s, 2) / 3;
    /* The beams and the muons interfere only in an asymmetry. */
    const double slope = soft_slope(ELECTRON_MASS, s.sqrt_s) + soft_slope(MUON_MASS, s.sqrt_s);
    const estimate expected = formula(born * slope * log(1000), 1e-3);
    const estimate all = integrate(&s, 100000);
    s.cuts[1] = "energy(a) < 1e-2";
    assert_agree(integrate(&s, 50000), expected, 0.005);
    s.cuts[0] = "energy(a) > 1e-2";
    s.cuts[1] = NULL;
    assert_agree(all, added(integrate(&s, 100000), expected), 0.005);
}

TEST(soft_photons_are_followed_below_on_and_above_a_resonance)
{
    static const double ENERGIES[] = {30, 91, 300};
    for (size_t i = 0; i < PHG_COUNT_OF(ENERGIES); i++) {
        scenario s = {"e- e+ > vm vm~", ENERGIES[i], .masses = {{11, ELECTRON_MASS}}};
        const double slope = soft_slope(ELECTRON_MASS, s.sqrt_s);
        const estimate soft = scaled(integrate(&s, 20000), slope * log(1000));
        s.process = "e- e+ > vm vm~ a";
        s.cuts[0] = "energy(a) > 1e-5";
        const estimate all = integrate(&s, 50000);
        s.cuts[0] = "energy(a) > 1e-2";
        assert_agree(all, added(integrate(&s, 50000), soft), 0.005);
    }
}

TEST(two_soft_photons_are_emitted_independently)
{
    scenario s = {"e- e+ > vm vm~", 10, .masses = {{11, ELECTRON_MASS}}};
    const double photons = soft_slope(ELECTRON_MASS, s.sqrt_s) * log(100);
    const estimate expected = scaled(integrate(&s, 20000), photons * photons / 2);
    s.process = "e- e+ > vm vm~ a a";
    s.cuts[0] = "energy(a) > 5e-5";
    s.cuts[1] = "energy(a) < 5e-3";
    assert_agree(integrate(&s, 50000), expected, 0.015);
}

/* The spectrum of one beam in ln x, in units of 4 alpha^3/m^2, after Altarelli and Buccella. */
static double bremsstrahlung(double log_x, void *sqrt_s)
{
    const double x = exp(log_x);
    return (4 * (1 - x) / 3 + x * x) *
           (log(pow(*(double *)sqrt_s / ELECTRON_MASS, 2) * (1 - x) / x) - 0.5);
}

TEST(radiative_bhabha_scattering_is_followed_to_its_least_momentum_transfer)
{
    scenario cases[] = {
        {"e- e+ > e- e+ a", 2, {"energy(a) > 0.01"}, .masses = {{11, ELECTRON_MASS}}},
        {"e- e+ > e- e+ a", 200, {"energy(a) > 1"}, .masses = {{11, ELECTRON_MASS}}}};
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(100);
    for (scenario *s = cases; s < cases + PHG_COUNT_OF(cases); s++) {
        const double spectrum = gsl_integration_glfixed(&(gsl_function){bremsstrahlung, &s->sqrt_s},
                                                        log(0.01), 0, rule);
        const double unit = 4 * PICOBARN * pow(ALPHA, 3) / pow(ELECTRON_MASS, 2);
        assert_agree(integrate(s, 100000), formula(2 * unit * spectrum, 1e-4), 0.01);
    }
    gsl_integration_glfixed_table_free(rule);
}

TEST(a_narrow_resonance_inside_another_gives_the_product_of_branching_ratios)
{
    const estimate pair = integrate(&(scenario){.process = "e- e+ > t~ t", .sqrt_s = 500}, 50000);
    const double w_width = g_squared() * MW / (48 * M_PI);
    for (int digits = 5; digits <= 9; digits += 4) {
        const double part = pow(10, -digits);
        const scenario s = {"e- e+ > t~ b mu+ vm", 500,
                            .widths = {{6, part * MT}, {24, part * MW}}};
        assert_agree(integrate(&s, 30000),
                     scaled(pair, top_width() / (part * MT) * w_width / (part * MW)), 0.007);
    }
}

TEST(the_resonant_part_times_the_higgs_width_stays_constant)
{
    static const double WIDTHS[] = {4e-3, 1e-6, 1e-9};
    const scenario on_shell = {"e- e+ > mu- mu+ h", 250, .cuts = {"mass(mu-, mu+) > 10"}};
    const estimate expected = scaled(integrate(&on_shell, 50000), higgs_width());
    scenario s = on_shell;
    s.process = "e- e+ > mu- mu+ b b~";
    s.excluded[0] = 25;
    const estimate background = integrate(&s, 30000);
    s.excluded[0] = 0;
    s.widths[0].pdg = 25;
    for (size_t i = 0; i < PHG_COUNT_OF(WIDTHS); i++) {
        s.widths[0].value = WIDTHS[i];
        assert_agree(scaled(added(integrate(&s, 30000), scaled(background, -1)), WIDTHS[i]),
                     expected, 0.025);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_body_widths_are_those_of_the_textbook),
        cmocka_unit_test(the_muon_decays_as_fermi_says),
        cmocka_unit_test(annihilation_to_photons_follows_dirac_from_threshold_to_30_tev),
        cmocka_unit_test(heavy_beams_make_electron_pairs_as_racah_says),
        cmocka_unit_test(electron_beams_make_muon_pairs_without_any_cut),
        cmocka_unit_test(soft_photons_add_the_known_logarithm_down_to_a_millionth_of_the_energy),
        cmocka_unit_test(soft_photons_are_followed_below_on_and_above_a_resonance),
        cmocka_unit_test(two_soft_photons_are_emitted_independently),
        cmocka_unit_test(radiative_bhabha_scattering_is_followed_to_its_least_momentum_transfer),
        cmocka_unit_test(a_narrow_resonance_inside_another_gives_the_product_of_branching_ratios),
        cmocka_unit_test(the_resonant_part_times_the_higgs_width_stays_constant),
    };
    return RUN_TESTS(tests);
}
