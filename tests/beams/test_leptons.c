/* Lepton beams that radiate or are polarised. */
#include <string.h>

#include <gsl/gsl_sf_psi.h>

#include "beams/beam.h"
#include "beams/collisions.h"

#define HIGGS_MASS 125.0
#define HIGGS_WIDTH 0.004
#define BOTTOM_MASS 4.7
#define LEAST_MASS 20.0

static const char MUONS[] = "process = e- e+ > mu- mu+\nwidth_scheme = fixed\nsqrt_s = 91.188\n"
                            "cut = mass(l, l) > 20\n";

static double exponent_of(double s, double mass)
{
    return (log(s / (mass * mass)) - 1) / (137.035999 * M_PI);
}

typedef struct {
    phg_beam beam;
    int order;
} moment;

static double library_moment(double v, void *data)
{
    const moment *m = data;
    const double x = exp(-pow(v, 1 / m->beam.exponent));
    double density = 0;
    assert_ok(phg_beam_densities(&m->beam, 0, 1, &v, &x, &x, &density));
    return density * pow(x, m->order - 1);
}

/* The evolution equation is solved by D_n = exp(b P_n/2), with the moments P_n of the splitting
 * function (1 + x^2)/(1 - x). The first is the number of leptons, and so 1. */
TEST(the_structure_function_solves_the_evolution_equation_to_second_order)
{
    const phg_species electron = {.pdg = 11, .spin = PHG_FERMION, .charge = -3};
    moment m = {.beam.radiates = true};
    assert_ok(phg_beam_start(&m.beam, &electron, 1e4));
    const double b = exponent_of(1e4, ELECTRON_MASS);
    assert_relative(m.beam.exponent, b, 1e-12);
    for (m.order = 1; m.order <= 64; m.order *= 2) {
        const double n = m.order;
        const double splitting = 1.5 + 1 / (n * (n + 1)) - 2 * (gsl_sf_psi(n + 1) + M_EULER);
        assert_relative(quadrature(library_moment, &m, 0, 1, pow(50, b)), exp(b * splitting / 2),
                        b * b * b);
    }
}

typedef struct {
    double s, peak, mass; /* of the beams' particles */
    double (*born)(double s);
    int beams; /* that have yet to radiate */
    double b;
} radiator;

static double radiate(radiator r);

/* D(x) dx/dw times the rest, for w = (1 - x)^b. */
static double at_loss(double w, void *data)
{
    radiator rest = *(const radiator *)data;
    const double b = rest.b;
    const double lost = pow(w, 1 / b);
    const double x = 1 - lost;
    double density = exp(b * (0.75 - M_EULER)) / tgamma(1 + b);
    if (x < 1)
        density -= lost / w *
                   ((1 + x) / 2 +
                    b / 8 * ((1 + 3 * x * x) * log(x) / lost + 4 * (1 + x) * log(lost) + 5 + x));
    rest.s *= x;
    rest.beams--;
    return density * radiate(rest);
}

static double radiate(radiator r)
{
    if (r.beams == 0)
        return r.born(r.s);
    return quadrature(at_loss, &r, 0, pow(fmax(1 - r.peak * r.peak / r.s, 0), r.b),
                      pow(fmax(1 - LEAST_MASS * LEAST_MASS / r.s, 0), r.b));
}

static void assert_convolution(const char *card, const char *radiation, double sqrt_s, radiator r)
{
    char lines[100];
    phg_format(lines, sizeof lines, "sqrt_s = %g\nradiation = %s", sqrt_s, radiation);
    r.s = sqrt_s * sqrt_s;
    r.b = exponent_of(r.s, r.mass);
    const estimate result = collide(card, lines, 100000);
    assert_agree(result, formula(radiate(r), 10 * QUADRATURE_ACCURACY), 3e-3);
    assert_true(result.spread < 1);
}

static double muon_pair(double s)
{
    return annihilation(-1, -1, s) + annihilation(-1, 1, s);
}

TEST(radiation_shapes_the_z_peak_as_the_convolution_does)
{
    static const double ENERGIES[] = {60, 89, 91.188, 94, 250, 3000};
    const radiator r = {.peak = Z_MASS, .mass = ELECTRON_MASS, .born = muon_pair, .beams = 2};
    for (size_t i = 0; i < PHG_COUNT_OF(ENERGIES); i++)
        assert_convolution(MUONS, "on", ENERGIES[i], r);
}

TEST(one_beam_can_radiate_alone)
{
    const radiator r = {.peak = Z_MASS, .mass = ELECTRON_MASS, .born = muon_pair, .beams = 1};
    assert_convolution(MUONS, "on off", 92, r);
    assert_convolution(MUONS, "off on", 160, r);
}

TEST(a_massive_beam_radiates_with_its_own_mass)
{
    const radiator r = {.peak = Z_MASS, .mass = 0.2, .born = muon_pair, .beams = 2};
    assert_convolution("process = mu- mu+ > e- e+\nwidth_scheme = fixed\nmass(mu) = 0.2\n"
                       "cut = mass(l, l) > 20",
                       "on", 100, r);
}

/* The cross section for the Z alone is that through a narrow one, over its branching ratio. */
TEST(radiation_can_make_one_outgoing_boson)
{
    static const char CARD[] = "sqrt_s = 100\nradiation = on\nwidth_scheme = fixed\nexclude = a";
    const double muons =
        ALPHA * Z_MASS * (pow(z_coupling(-1, -1), 2) + pow(z_coupling(-1, 1), 2)) / 6;
    assert_agree(scaled(collide(CARD, "process = e- e+ > z", 40000), muons / 1e-3),
                 collide(CARD, "process = e- e+ > mu- mu+\nwidth(z) = 1e-3", 40000), 3e-3);
}

static double higgs_exchange(double s)
{
    const double yukawa = M_PI * ALPHA / (SIN2_THETA * W_MASS * W_MASS); /* squared, over m^2 */
    const double muons = s - 4 * MUON_MASS * MUON_MASS;
    const double quarks = s - 4 * BOTTOM_MASS * BOTTOM_MASS;
    const double square = 3 * pow(yukawa * MUON_MASS * BOTTOM_MASS, 2) * muons * quarks /
                          (pow(s - HIGGS_MASS * HIGGS_MASS, 2) + pow(HIGGS_MASS * HIGGS_WIDTH, 2));
    return PICOBARN * square * sqrt(quarks / muons) / (16 * M_PI * s);
}

TEST(radiation_finds_a_narrow_higgs_on_the_peak_and_above_it)
{
    static const char CARD[] = "process = mu- mu+ > b b~\nexclude = z a\nwidth_scheme = fixed\n"
                               "mass(mu) = 0.1056583755\nwidth(h) = 0.004\ncut = mass(b, b~) > 20";
    static const double ENERGIES[] = {125, 125.01, 140};
    const radiator r = {.peak = HIGGS_MASS, .mass = MUON_MASS, .born = higgs_exchange, .beams = 2};
    for (size_t i = 0; i < PHG_COUNT_OF(ENERGIES); i++)
        assert_convolution(CARD, "on", ENERGIES[i], r);
}

/* The part of the cross section at the Z mass in which the electron has this helicity. */
static double polarised(int helicity, double electron, double positron)
{
    return (1 + helicity * electron) * (1 - helicity * positron) *
           annihilation(-1, helicity, Z_MASS * Z_MASS);
}

TEST(polarised_beams_weigh_the_helicities_under_every_sum)
{
    static const char *const SUMS[] = {"exact", "sampled", "sampled_helicities"};
    static const double DEGREES[][2] = {{-1, 0}, {1, 0}, {-0.8, 0.3}, {0, -0.6}};
    for (size_t sums = 0; sums < PHG_COUNT_OF(SUMS); sums++)
        for (size_t i = 0; i < PHG_COUNT_OF(DEGREES); i++) {
            const double *p = DEGREES[i];
            char lines[100];
            phg_format(lines, sizeof lines, "sums = %s\npolarisation = %g %g", SUMS[sums], p[0],
                       p[1]);
            assert_agree(collide(MUONS, lines, 50000),
                         formula(polarised(-1, p[0], p[1]) + polarised(1, p[0], p[1]), 1e-9),
                         0.015);
        }
}

TEST(the_left_right_asymmetry_is_that_of_the_couplings)
{
    const estimate left = collide(MUONS, "exclude = a\npolarisation = -1 0", 50000);
    const estimate right = collide(MUONS, "exclude = a\npolarisation = 1 0\nseed = 2", 50000);
    const double sum = left.value + right.value;
    const estimate asymmetry = {
        (left.value - right.value) / sum,
        2 * hypot(left.value * right.error, right.value * left.error) / (sum * sum), 0};
    const double v = 1 - 4 * SIN2_THETA;
    assert_agree(asymmetry, formula(2 * v / (1 + v * v), 0), 0.01);
}

TEST(events_have_the_helicities_of_polarised_beams)
{
    enum { COUNT = 10000 };
    static const char *const LINES[] = {"polarisation = 0.5 -0.3\nsums = exact",
                                        "polarisation = 0.5 -0.3\nsums = sampled"};
    const double share =
        polarised(-1, 0.5, -0.3) / (polarised(-1, 0.5, -0.3) + polarised(1, 0.5, -0.3));
    for (size_t k = 0; k < PHG_COUNT_OF(LINES); k++) {
        phg_events *events =
            events_from(collider(MUONS, LINES[k], 5000), PHG_WEIGHTING_STRICT, COUNT);
        double left = 0;
        for (size_t i = 0; i < COUNT; i++) {
            const int *helicities =
                phg_events_helicities(events) + i * phg_events_row_count(events);
            assert_int_equal(helicities[0], -helicities[1]);
            left += helicities[0] < 0;
        }
        assert_near(left / COUNT, share, 4 * sqrt(share * (1 - share) / COUNT));
        phg_events_destroy(events);
    }
}

/* Inverse muon decay has G^2 s/pi, damped by the propagator. */
TEST(a_neutrino_beam_gives_fermi_s_rate_if_polarised_and_else_half_with_a_warning)
{
    static const char CARD[] = "process = vm e- > mu- ve\nsqrt_s = 50\nwidth_scheme = zero";
    const double s = 50 * 50;
    const double fermi = M_PI * ALPHA / (M_SQRT2 * W_MASS * W_MASS * SIN2_THETA);
    const double rate = PICOBARN * fermi * fermi * s / M_PI / (1 + s / (W_MASS * W_MASS));
    for (int is_polarised = 0; is_polarised < 2; is_polarised++) {
        warnings kept = {""};
        phg_integrator *integrator =
            collider(CARD, is_polarised ? "polarisation = -1 0" : "", 20000);
        assert_ok(phg_integrator_set_warning_callback(integrator, keep_warning, &kept));
        assert_agree(run_once(integrator), formula(is_polarised ? rate : rate / 2, 1e-9), 2e-3);
        assert_int_equal(strstr(kept.text, "set its polarisation to -1") == NULL, is_polarised);
    }
}

TEST(a_process_without_a_rate_is_refused_with_the_reason)
{
    static const char *const CASES[][2] = {
        {"process = e- e+ > a\nsqrt_s = 100\nradiation = on", "one massless outgoing particle"},
        {"process = x > b b~\nlabel(x) = z h", "a width is of one particle"}};
    for (size_t i = 0; i < PHG_COUNT_OF(CASES); i++) {
        phg_integrator *integrator = collider(CASES[i][0], "", 1000);
        assert_fails(phg_integrator_run(integrator), PHG_ERROR_PROCESS, CASES[i][1]);
        phg_integrator_destroy(integrator);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_structure_function_solves_the_evolution_equation_to_second_order),
        cmocka_unit_test(radiation_shapes_the_z_peak_as_the_convolution_does),
        cmocka_unit_test(one_beam_can_radiate_alone),
        cmocka_unit_test(a_massive_beam_radiates_with_its_own_mass),
        cmocka_unit_test(radiation_can_make_one_outgoing_boson),
        cmocka_unit_test(radiation_finds_a_narrow_higgs_on_the_peak_and_above_it),
        cmocka_unit_test(polarised_beams_weigh_the_helicities_under_every_sum),
        cmocka_unit_test(the_left_right_asymmetry_is_that_of_the_couplings),
        cmocka_unit_test(events_have_the_helicities_of_polarised_beams),
        cmocka_unit_test(
            a_neutrino_beam_gives_fermi_s_rate_if_polarised_and_else_half_with_a_warning),
        cmocka_unit_test(a_process_without_a_rate_is_refused_with_the_reason),
    };
    return RUN_TESTS(tests);
}
