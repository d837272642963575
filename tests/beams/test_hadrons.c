/* Hadron beams, against quadratures of textbook cross sections with the toy proton's formulae. */
#include "beams/collisions.h"

#define TOP_MASS 173.0
#define LEAST_PT 15.0

static const char TOPS[] = "process = p p > t t~\nmax_qed = 0\nsqrt_s = 7000\npdf = toy\n";
static const char MUONS[] = "process = p p > mu- mu+\nwidth_scheme = fixed\npdf = toy\n"
                            "scale = partonic\nsqrt_s = 2000\ncut = mass(l, l) > 40\n";

/* Two partons from two beams. */
typedef struct {
    double s, least_mass;
    double (*partonic)(int pdg, double s, double alpha_s);
    int pdg, partner; /* the second as a proton's densities know it */
    double scale;     /* 0 for the partonic energy */
    double alpha_s;   /* 0 for the set's */
    double tau;       /* x1 x2, during a quadrature */
} channel;

static double scale_of(const channel *c)
{
    return c->scale > 0 ? c->scale : sqrt(c->tau * c->s);
}

static double at_rapidity(double y, void *data)
{
    const channel *c = data;
    return toy_xf(c->pdg, sqrt(c->tau) * exp(y), scale_of(c)) *
           toy_xf(c->partner, sqrt(c->tau) * exp(-y), scale_of(c));
}

static double luminosity(channel *c)
{
    return quadrature(at_rapidity, c, log(c->tau) / 2, 0, -log(c->tau) / 2);
}

static double at_energy(double log_tau, void *data)
{
    channel *c = data;
    c->tau = exp(log_tau);
    const double alpha_s = c->alpha_s > 0 ? c->alpha_s : toy_alpha_s(scale_of(c));
    return luminosity(c) * c->partonic(c->pdg, c->tau * c->s, alpha_s);
}

static double convolution(channel c)
{
    return quadrature(at_energy, &c, log(c.least_mass * c.least_mass / c.s),
                      log(Z_MASS * Z_MASS / c.s), 0);
}

/* Of four flavours, in both orders. `second` is 1 for a proton and -1 for an antiproton. */
static double over_quarks(channel c, int second)
{
    double sum = 0;
    for (c.pdg = -4; c.pdg <= 4; c.pdg++) {
        c.partner = -second * c.pdg;
        sum += c.pdg ? convolution(c) : 0;
    }
    return sum;
}

static double charge_of(int pdg)
{
    return pdg % 2 ? -1.0 / 3 : 2.0 / 3;
}

static double top_pair(int pdg, double s, double alpha_s)
{
    const double rho = 4 * TOP_MASS * TOP_MASS / s;
    const double beta = sqrt(1 - rho);
    const double gluons = (1 + rho + rho * rho / 16) * log((1 + beta) / (1 - beta)) -
                          beta * (7.0 / 4 + 31 * rho / 16);
    return PICOBARN * M_PI * alpha_s * alpha_s / s *
           (pdg == 21 ? gluons / 3 : 8 * beta * (1 + rho / 2) / 27);
}

static double muon_pair(int pdg, double s, double alpha_s __attribute__((unused)))
{
    return (annihilation(charge_of(pdg), -1, s) + annihilation(charge_of(pdg), 1, s)) / 3;
}

static estimate of_toy(double value)
{
    return formula(value, TOY_ACCURACY / 2);
}

TEST(top_pairs_follow_each_scale_and_coupling)
{
    static const struct {
        const char *lines;
        double scale, alpha_s;
    } CASES[] = {{"scale = 200", 200, 0},
                 {"scale = partonic", 0, 0},
                 {"scale = partonic\nalpha_s = 0.1", 0, 0.1},
                 {"scale = 50\nrunning = fixed", 50, 0.118},
                 {"scale = 91.1876\nalpha_s = 0.11\nrunning = two_loop", 91.1876, 0.11}};
    for (size_t i = 0; i < PHG_COUNT_OF(CASES); i++) {
        const channel c = {7000.0 * 7000,  2 * TOP_MASS,     top_pair, 21, 21,
                           CASES[i].scale, CASES[i].alpha_s, 0};
        assert_agree(collide(TOPS, CASES[i].lines, 40000),
                     of_toy(convolution(c) + over_quarks(c, 1)), 4e-3);
    }
}

TEST(each_order_of_the_incoming_quarks_has_its_own_share)
{
    phg_process *process = process_in(TOPS);
    phg_integrator *integrator = collider(TOPS, "scale = 173\nsqrt_s = 2000", 400000);
    const double total = run(integrator).value;
    double sum = 0;
    assert_int_equal(phg_process_subprocess_count(process), 9);
    for (size_t i = 0; i < 9; i++) {
        const phg_process *member = phg_process_subprocess(process, i);
        const channel c = {2000.0 * 2000,
                           2 * TOP_MASS,
                           top_pair,
                           phg_process_leg_pdg(member, 0),
                           phg_process_leg_pdg(member, 1),
                           173,
                           0,
                           0};
        const estimate share = {phg_integrator_subprocess_value(integrator, i),
                                phg_integrator_subprocess_error(integrator, i), 0};
        assert_agree(share, of_toy(convolution(c)), 0.08);
        sum += share.value;
    }
    assert_relative(sum, total, 1e-10);
    phg_integrator_destroy(integrator);
    phg_process_destroy(process);
}

TEST(drell_yan_is_right_for_protons_and_antiprotons)
{
    const channel c = {.s = 2000.0 * 2000, .least_mass = 40, .partonic = muon_pair};
    const estimate with_antiproton = of_toy(over_quarks(c, -1));
    assert_agree(collide(MUONS, "", 60000), of_toy(over_quarks(c, 1)), 4e-3);
    assert_agree(collide(MUONS, "process = p p~ > mu- mu+", 60000), with_antiproton, 4e-3);
    assert_agree(collide(MUONS, "beams = p~ p\nbeam_energies = 100 1e4", 60000), with_antiproton,
                 4e-3);
    assert_agree(collide(MUONS, "channels = flat", 200000), of_toy(over_quarks(c, 1)), 0.02);
}

TEST(one_outgoing_boson_takes_the_luminosity_at_its_mass)
{
    channel c = {.s = 2000.0 * 2000, .scale = Z_MASS / 2, .tau = pow(Z_MASS / 2000, 2)};
    double sum = 0;
    for (c.pdg = -4; c.pdg <= 4; c.pdg++) {
        const double q = charge_of(c.pdg);
        c.partner = -c.pdg;
        sum += c.pdg ? (pow(z_coupling(q, -1), 2) + pow(z_coupling(q, 1), 2)) * luminosity(&c) : 0;
    }
    assert_agree(
        collide("process = p p > z\nwidth_scheme = zero\nsqrt_s = 2000\npdf = toy", "", 20000),
        of_toy(PICOBARN * 2 * M_PI * M_PI * ALPHA / (3 * Z_MASS * Z_MASS) * sum), 4e-3);
}

/* With y = Q^2/s, pt^2 = s y (1 - y), and d sigma/dy = 2 pi alpha^2 q^2 (1 + (1 - y)^2)/(s y^2). */
static double deep_inelastic(double log_x, void *data)
{
    const double s = *(const double *)data * exp(log_x);
    const double low = (1 - sqrt(1 - 4 * LEAST_PT * LEAST_PT / s)) / 2;
    const double high = 1 - low;
    double f2 = 0;
    for (int pdg = -4; pdg <= 4; pdg++)
        f2 += pow(charge_of(pdg), 2) * toy_xf(pdg, exp(log_x), 30);
    return PICOBARN * 2 * M_PI * ALPHA * ALPHA / s * f2 *
           (2 / low - 2 / high - 2 * log(high / low) + high - low);
}

TEST(a_lepton_scatters_on_a_proton_from_either_side)
{
    static const char CARD[] = "exclude = z\npdf = toy\nscale = 30\ncut = pt(j) > 15";
    double s = 4 * 27.5 * 920;
    const estimate expected =
        of_toy(quadrature(deep_inelastic, &s, log(4 * LEAST_PT * LEAST_PT / s), 0, 0));
    assert_agree(collide(CARD, "process = e- p > e- j\nbeam_energies = 27.5 920", 50000), expected,
                 5e-3);
    assert_agree(collide(CARD, "process = p~ e+ > j e+\nbeam_energies = 920 27.5", 50000), expected,
                 5e-3);
}

enum { BINS = 4 };

static void fill_eta(const char *more, estimate bins[BINS])
{
    phg_process *process = process_in(MUONS);
    phg_integrator *integrator = collider(MUONS, more, 100000);
    phg_histogram *histogram = NULL;
    assert_ok(phg_histogram_create(process, "eta(mu-)", BINS, -2, 2, &histogram));
    assert_ok(phg_histogram_attach(histogram, integrator));
    run_once(integrator);
    for (size_t i = 0; i < BINS; i++)
        bins[i] =
            (estimate){phg_histogram_value(histogram, i), phg_histogram_error(histogram, i), 0};
    phg_histogram_destroy(histogram);
    phg_process_destroy(process);
}

TEST(cuts_act_in_the_laboratory_and_swapped_beams_mirror_it)
{
    estimate forward[BINS];
    estimate backward[BINS];
    fill_eta("beam_energies = 4000 250", forward);
    fill_eta("beam_energies = 250 4000\nseed = 2", backward);
    assert_true(forward[BINS - 1].value > 2 * forward[0].value);
    for (size_t i = 0; i < BINS; i++) {
        char lines[200];
        phg_format(lines, sizeof lines,
                   "beam_energies = 4000 250\nseed = 3\ncut = eta(mu-) > %d\ncut = eta(mu-) < %d",
                   (int)i - 2, (int)i - 1);
        assert_agree(collide(MUONS, lines, 30000), forward[i], 0.04);
        assert_agree(backward[BINS - 1 - i], forward[i], 0.05);
    }
}

TEST(events_carry_the_fractions_and_densities_of_their_partons)
{
    enum { COUNT = 200 };
    static const double ENERGIES[] = {3000, 1000};
    phg_events *events =
        events_from(collider(TOPS, "beams = p p~\nbeam_energies = 3000 1000", 5000),
                    PHG_WEIGHTING_UNWEIGHTED, COUNT);
    for (size_t i = 0; i < COUNT; i++) {
        const size_t first = i * phg_events_row_count(events);
        const double *p = phg_events_momenta(events) + 4 * first;
        const double q = hypot(TOP_MASS, hypot(p[9], p[10])); /* half of twice that */
        assert_relative(phg_events_scales(events)[i], q, 1e-9);
        assert_relative(phg_events_alpha_s(events)[i], toy_alpha_s(q), TOY_ACCURACY);
        for (size_t side = 0; side < 2; side++) {
            const int pdg = phg_events_pdgs(events)[first + side];
            const double x = p[4 * side] / ENERGIES[side];
            assert_relative(phg_events_fractions(events)[2 * i + side], x, 1e-12);
            if (x < 0.7)
                assert_relative(phg_events_xf(events)[2 * i + side],
                                toy_xf(side && pdg != 21 ? -pdg : pdg, x, q), TOY_ACCURACY);
        }
    }
    phg_events_destroy(events);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(top_pairs_follow_each_scale_and_coupling),
        cmocka_unit_test(each_order_of_the_incoming_quarks_has_its_own_share),
        cmocka_unit_test(drell_yan_is_right_for_protons_and_antiprotons),
        cmocka_unit_test(one_outgoing_boson_takes_the_luminosity_at_its_mass),
        cmocka_unit_test(a_lepton_scatters_on_a_proton_from_either_side),
        cmocka_unit_test(cuts_act_in_the_laboratory_and_swapped_beams_mirror_it),
        cmocka_unit_test(events_carry_the_fractions_and_densities_of_their_partons),
    };
    return RUN_TESTS_WITH_TOY(tests);
}
