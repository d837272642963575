/* A density is with respect to dPhi_n: on average, by the volume of phase space, and at each
 * point, by the Jacobian of the momenta. */
#include <math.h>
#include <string.h>

#include <gsl/gsl_integration.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_statistics_double.h>

#include "core/memory.h"
#include "phasespace/scenario.h"

enum { MOST_VARIABLES = 8 };

static double pair_volume(double mass, double m1, double m2)
{
    return decay_momentum(mass, m1, m2) / (4 * M_PI * mass);
}

/* Phi_n = int ds/(2 pi) Phi_2 Phi_(n-1)(s), in an angle that smooths the roots at both ends. */
static double volume_of(const gsl_integration_glfixed_table *rule, double mass,
                        const double *masses, size_t count)
{
    if (count == 2)
        return pair_volume(mass, masses[0], masses[1]);
    double least = 0;
    for (size_t i = 1; i < count; i++)
        least += masses[i];
    const double range = pow(mass - masses[0], 2) - least * least;
    double sum = 0;
    for (size_t i = 0; i < rule->n; i++) {
        double angle = 0;
        double weight = 0;
        gsl_integration_glfixed_point(0, M_PI_2, i, &angle, &weight, rule);
        const double rest = sqrt(least * least + range * pow(sin(angle), 2));
        sum += weight * range * sin(2 * angle) / (2 * M_PI) * pair_volume(mass, masses[0], rest) *
               volume_of(rule, rest, masses + 1, count - 1);
    }
    return sum;
}

static double known_volume(const phg_process *process, const batch *b)
{
    double masses[MOST_LEGS] = {0};
    double total[4];
    for (size_t leg = 0; leg < b->legs; leg++)
        masses[leg] = phg_process_leg_mass(process, leg);
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(16);
    const double volume =
        volume_of(rule, sqrt(add_legs(b->momenta, (1U << b->incoming) - 1, total)),
                  masses + b->incoming, b->legs - b->incoming);
    gsl_integration_glfixed_table_free(rule);
    return volume;
}

/* The mean of 1/density over the known volume, and its error. */
static double measured_volume(const phg_process *process, const batch *b, double *error)
{
    const double volume = known_volume(process, b);
    for (size_t i = 0; i < b->count; i++)
        b->density[i] = b->density[i] > 0 ? 1 / (b->density[i] * volume) : 0;
    *error = gsl_stats_sd(b->density, 1, b->count) / sqrt((double)b->count);
    return gsl_stats_mean(b->density, 1, b->count);
}

/* The quadrature is good to this. */
static const double QUADRATURE = 1e-6;

static void check_volume(const mapping_case *c)
{
    /* Steeper laws, in more than one variable, visit the bulk too rarely for a mean. */
    const size_t dimension = phg_mapping_dimension(c->mapping);
    const bool is_narrow = c->scenario->widths[0].pdg == 0;
    if (is_narrow || (c->exponent > 1 && dimension > 2))
        return;
    batch b = make_batch(c->rng, c->process, c->scenario->sqrt_s, c->exponent > 1 ? 200000 : 2000,
                         dimension);
    double error = 0;
    assert_ok(phg_mapping_generate(c->mapping, b.count, b.uniforms, b.momenta, b.density));
    const double ratio = measured_volume(c->process, &b, &error);
    /* Weights with a long tail make the logarithm the better Gaussian. */
    assert_near(log(ratio), 0, 6 * error / ratio + QUADRATURE);
    free_batch(&b);
}

TEST(the_mean_of_one_over_the_density_is_the_volume)
{
    for_each_mapping(check_volume);
}

/* The momenta of all but the last two legs, and cos theta and phi of those in their rest frame.
 * Returns dPhi_n over the product of their differentials. */
static double coordinates(const phg_process *process, const batch *b, size_t point, double *x)
{
    const double *p = momenta_of(b, point);
    double measure = 1;
    for (size_t leg = b->incoming; leg < b->legs - 2; leg++, x += 3) {
        memcpy(x, p + 4 * leg + 1, 3 * sizeof *x);
        measure /= 2 * p[4 * leg] * pow(2 * M_PI, 3);
    }
    double pair[4];
    double k[4];
    const double mass = sqrt(add_legs(p, 3U << (b->legs - 2), pair));
    add_legs(p, 1U << (b->legs - 1), k);
    boost_momenta((double[]){-pair[1] / pair[0], -pair[2] / pair[0], -pair[3] / pair[0]}, 1, k);
    x[0] = k[3] / hypot(k[3], hypot(k[1], k[2]));
    x[1] = atan2(k[2], k[1]);
    return measure / (4 * M_PI) *
           pair_volume(mass, phg_process_leg_mass(process, b->legs - 2),
                       phg_process_leg_mass(process, b->legs - 1));
}

/* dPhi_n/du by central differences. The points after the first are its neighbours. */
static double jacobian(const phg_process *process, const batch *b, const double *steps)
{
    const size_t n = b->dimension;
    double rows[MOST_VARIABLES][MOST_VARIABLES] = {{0}};
    double x[MOST_VARIABLES] = {0};
    for (size_t i = 0; i < n; i++) {
        coordinates(process, b, 1 + 2 * i, rows[i]);
        coordinates(process, b, 2 + 2 * i, x);
        for (size_t k = 0; k < n; k++)
            rows[i][k] = (rows[i][k] - x[k]) / (2 * steps[i]);
    }
    gsl_matrix_view matrix = gsl_matrix_view_array_with_tda(rows[0], n, n, MOST_VARIABLES);
    gsl_permutation order = {n, (size_t[MOST_VARIABLES]){0}};
    int sign = 0;
    gsl_linalg_LU_decomp(&matrix.matrix, &order, &sign);
    return fabs(gsl_linalg_LU_det(&matrix.matrix, sign)) * coordinates(process, b, 0, x);
}

static void check_jacobian(const mapping_case *c)
{
    const size_t n = phg_mapping_dimension(c->mapping);
    batch b = make_batch(c->rng, c->process, c->scenario->sqrt_s, 1 + 2 * n, n);
    double steps[MOST_VARIABLES] = {0};
    draw_point(c->rng, c->process, c->scenario->sqrt_s, b.momenta);
    assert_ok(phg_mapping_invert(c->mapping, 1, b.momenta, b.uniforms));
    for (size_t i = 0; i < 2 * n; i++) {
        double *u = memcpy(b.uniforms + (1 + i) * n, b.uniforms, n * sizeof *u);
        steps[i / 2] = 1e-5 * fmin(u[i / 2], 1 - u[i / 2]);
        u[i / 2] += i % 2 ? -steps[i / 2] : steps[i / 2];
    }
    assert_ok(phg_mapping_generate(c->mapping, b.count, b.uniforms, b.momenta, b.density));
    assert_relative(b.density[0] * jacobian(c->process, &b, steps), 1, 1e-3);
    free_batch(&b);
}

TEST(the_density_is_one_over_the_jacobian_of_the_momenta)
{
    for_each_mapping(check_jacobian);
}

TEST(the_flat_channel_has_the_massless_volume_in_closed_form)
{
    const scenario s = {.process = "e- e+ > mu- mu+ a a a", .sqrt_s = 50};
    phg_process *process = process_of(&s);
    phg_channelset *flat = channels_of(&s, PHG_CHANNELS_FLAT, PHG_REFINE_ALL);
    gsl_rng *rng = make_rng(1);
    batch b = make_batch(rng, process, s.sqrt_s, 10, phg_channelset_dimension(flat));
    assert_ok(phg_channelset_generate(flat, b.count, b.uniforms, b.momenta, b.density));
    const double volume = pow(2 * M_PI, 4 - 3 * 5) * pow(M_PI_2, 4) * pow(2500, 3) / (24 * 6);
    assert_relative(known_volume(process, &b), volume, QUADRATURE);
    for (size_t point = 0; point < b.count; point++)
        assert_relative(1 / b.density[point], volume, 1e-10);
    free_batch(&b);
    gsl_rng_free(rng);
    phg_channelset_destroy(flat);
    phg_process_destroy(process);
}

TEST(each_kind_of_channel_set_has_the_volume)
{
    static const scenario CASES[] = {{.process = "w+ w- > z z h", .sqrt_s = 450},
                                     {.process = "g g > t t~ g g", .sqrt_s = 500},
                                     {.process = "h > e- e+ ta- ta+"}};
    gsl_rng *rng = make_rng(1);
    for (const scenario *s = CASES; s < CASES + PHG_COUNT_OF(CASES); s++)
        for (phg_channel_kind kind = PHG_CHANNELS_DIAGRAMS; kind <= PHG_CHANNELS_FLAT; kind++) {
            phg_process *process = process_of(s);
            phg_channelset *channels = channels_of(s, kind, PHG_REFINE_ALL);
            batch b =
                make_batch(rng, process, s->sqrt_s, 30000, phg_channelset_dimension(channels));
            double error = 0;
            assert_ok(phg_channelset_generate(channels, b.count, b.uniforms, b.momenta, b.density));
            const double ratio = measured_volume(process, &b, &error);
            assert_near(ratio, 1, 4 * error);
            assert_true(error < 0.05);
            free_batch(&b);
            phg_channelset_destroy(channels);
            phg_process_destroy(process);
        }
    gsl_rng_free(rng);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        MAPPING_TEST(the_mean_of_one_over_the_density_is_the_volume),
        MAPPING_TEST(the_density_is_one_over_the_jacobian_of_the_momenta),
        cmocka_unit_test(the_flat_channel_has_the_massless_volume_in_closed_form),
        cmocka_unit_test(each_kind_of_channel_set_has_the_volume),
    };
    return RUN_TESTS(tests);
}
