/* The observables against their textbook definitions, and cuts on batches. */
#include <fenv.h>
#include <math.h>

#include "cuts/cutting.h"

/* Legs 2 to 5 are outgoing. The count is odd, so that the last vector is partly filled. */
#define PROCESS "g g > t t~ g g"
enum { LEGS = 6, COUNT = 301 };

static double length(const double *p)
{
    return sqrt(p[1] * p[1] + p[2] * p[2] + p[3] * p[3]);
}

static double eta(const double *p)
{
    return -log(tan(acos(p[3] / length(p)) / 2));
}

static double textbook(phg_observable observable, phg_legset group, const double *point)
{
    double sum[4] = {0};
    const double *p = point + 4 * (size_t)phg_legset_lowest(group);
    const double *q = p;
    PHG_FOR_EACH_LEG (leg, group) {
        q = point + 4 * (size_t)leg;
        for (int i = 0; i < 4; i++)
            sum[i] += q[i];
    }
    const double y = log((p[0] + p[3]) / (p[0] - p[3])) / 2;
    const double cosine = (p[0] * q[0] - minkowski(p, q)) / length(p) / length(q);
    const double delta_phi = remainder(atan2(p[2], p[1]) - atan2(q[2], q[1]), 2 * M_PI);
    const double values[PHG_OBSERVABLE_COUNT] = {
        [PHG_OBSERVABLE_energy] = p[0],
        [PHG_OBSERVABLE_pt] = hypot(p[1], p[2]),
        [PHG_OBSERVABLE_eta] = eta(p),
        [PHG_OBSERVABLE_abs_eta] = fabs(eta(p)),
        [PHG_OBSERVABLE_rapidity] = y,
        [PHG_OBSERVABLE_abs_rapidity] = fabs(y),
        [PHG_OBSERVABLE_cos_theta] = p[3] / length(p),
        [PHG_OBSERVABLE_abs_cos_theta] = fabs(p[3]) / length(p),
        [PHG_OBSERVABLE_mass] = sqrt(fabs(minkowski(sum, sum))),
        [PHG_OBSERVABLE_cos_angle] = cosine,
        [PHG_OBSERVABLE_angle] = acos(fmin(cosine, 1)) * 180 / M_PI,
        [PHG_OBSERVABLE_delta_r] = hypot(eta(p) - eta(q), delta_phi)};
    return values[observable];
}

static phg_process *draw_batch(double *momenta)
{
    phg_process *process = make_default_process(PROCESS);
    gsl_rng *rng = make_rng(1);
    for (size_t i = 0; i < COUNT; i++)
        draw_point(rng, process, 1000, momenta + i * LEGS * 4);
    gsl_rng_free(rng);
    return process;
}

static void evaluate(phg_observable observable, const phg_process *process, phg_legset group,
                     size_t count, const double *momenta, double *values)
{
    phg_isa isa = PHG_ISA_BASELINE;
    assert_ok(phg_isa_choose(&isa));
    phg_observable_evaluate(observable, &process->legs, group, isa, count, momenta, values);
}

static bool takes(phg_observable observable, phg_legset group)
{
    const phg_observable_info *info = phg_observable_describe(observable);
    return phg_legset_size(group) >= info->fewest && phg_legset_size(group) <= info->most;
}

TEST(values_follow_the_textbook_definitions)
{
    double momenta[COUNT * LEGS * 4];
    double values[COUNT];
    phg_process *process = draw_batch(momenta);
    for (phg_observable observable = 0; observable < PHG_OBSERVABLE_COUNT; observable++)
        for (phg_legset group = 4; group < 64; group += 4) {
            if (!takes(observable, group))
                continue;
            evaluate(observable, process, group, COUNT, momenta, values);
            for (size_t i = 0; i < COUNT; i++)
                assert_near(values[i], textbook(observable, group, momenta + i * LEGS * 4), 1e-9);
        }
    phg_process_destroy(process);
}

static void check_gluon_cut(const phg_process *process, const double *momenta,
                            phg_observable observable, char sign, double limit)
{
    const bool is_pair = takes(observable, 48);
    char text[100];
    phg_format(text, sizeof text, "%s(%s) %c %.17g", phg_observable_describe(observable)->name,
               is_pair ? "g, g" : "g", sign, limit);
    phg_selection *selection = make_selection(process, text);
    unsigned char passed[COUNT];
    phg_selection_apply(selection, COUNT, momenta, passed);
    for (size_t i = 0; i < COUNT; i++) {
        const double first = textbook(observable, is_pair ? 48 : 16, momenta + i * LEGS * 4);
        const double second = textbook(observable, is_pair ? 48 : 32, momenta + i * LEGS * 4);
        assert_int_equal(passed[i],
                         sign == '<' ? fmax(first, second) < limit : fmin(first, second) > limit);
    }
    phg_selection_release(selection);
}

TEST(a_cut_passes_the_points_where_it_holds_for_every_match)
{
    static const double LIMITS[] = {-1e300, -200, -1,  -0.4, 0,   0.7,  1,
                                    2.5,    60,   130, 180,  400, 1e300};
    double momenta[COUNT * LEGS * 4];
    phg_process *process = draw_batch(momenta);
    for (phg_observable observable = 0; observable < PHG_OBSERVABLE_COUNT; observable++)
        for (size_t i = 0; i < PHG_COUNT_OF(LIMITS); i++) {
            check_gluon_cut(process, momenta, observable, '<', LIMITS[i]);
            check_gluon_cut(process, momenta, observable, '>', LIMITS[i]);
        }
    phg_process_destroy(process);
}

TEST(nearly_collinear_pairs_keep_their_digits)
{
    const double angle = 1e-9;
    double point[LEGS][4] = {[4] = {3000, 3000, 0, 0}, [5] = {750, 750, 750 * angle, 0}};
    phg_process *process = make_default_process(PROCESS);
    double value = 0;
    evaluate(PHG_OBSERVABLE_mass, process, 48, 1, *point, &value);
    assert_relative(value, sqrt(3000 * 750) * angle, 1e-12);
    evaluate(PHG_OBSERVABLE_angle, process, 48, 1, *point, &value);
    assert_relative(value, angle * 180 / M_PI, 1e-12);
    evaluate(PHG_OBSERVABLE_delta_r, process, 48, 1, *point, &value);
    assert_relative(value, angle, 1e-12);
    memcpy(point[4], (double[]){3000, 3000 * angle, 0, -3000}, sizeof point[4]);
    evaluate(PHG_OBSERVABLE_rapidity, process, 16, 1, *point, &value);
    assert_relative(value, log(angle / 2), 1e-12);
    phg_process_destroy(process);
}

TEST(momenta_on_an_axis_at_rest_or_zero_raise_no_trap)
{
    static const double SPECIAL[][4] = {{0, 0, 0, 0},      {173, 0, 0, 0},      {1e9, 0, 0, 1e9},
                                        {1e9, 0, 0, -1e9}, {1e9, 1e9, 0, 0},    {5, -5, 0, 0},
                                        {5, 0, 5, 0},      {1e-30, 0, 1e-30, 0}};
    enum { KINDS = PHG_COUNT_OF(SPECIAL), PAIRS = KINDS * KINDS };
    double momenta[PAIRS][LEGS][4] = {0};
    for (size_t i = 0; i < PAIRS; i++)
        for (size_t leg = 2; leg < LEGS; leg++)
            memcpy(momenta[i][leg], SPECIAL[leg % 2 ? i % KINDS : i / KINDS], sizeof *SPECIAL);
    phg_process *process = make_default_process(PROCESS);
    feclearexcept(FE_ALL_EXCEPT);
    for (phg_observable observable = 0; observable < PHG_OBSERVABLE_COUNT; observable++)
        for (phg_legset group = 4; group < 64; group += 4) {
            double values[PAIRS] = {0};
            if (takes(observable, group))
                evaluate(observable, process, group, PAIRS, **momenta, values);
            for (size_t i = 0; i < PAIRS; i++)
                assert_true(isfinite(values[i]));
        }
    assert_false(fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW));
    phg_process_destroy(process);
}

TEST(without_cuts_only_a_point_that_could_not_be_made_fails)
{
    double momenta[COUNT][LEGS][4];
    phg_process *process = draw_batch(**momenta);
    memset(momenta[5][2], 0, 4 * sizeof momenta[5][2]);
    phg_selection *selection = make_selection(process, "bound pt(g) > 1e6");
    unsigned char passed[COUNT];
    phg_selection_apply(selection, COUNT, **momenta, passed);
    for (size_t i = 0; i < COUNT; i++)
        assert_int_equal(passed[i], i != 5);
    assert_ok(phg_selection_check_bounds(selection, 1, *momenta[5]));
    phg_selection_release(selection);
    phg_process_destroy(process);
}

TEST(a_broken_bound_is_named)
{
    double momenta[COUNT][LEGS][4];
    phg_process *process = draw_batch(**momenta);
    phg_selection *selection =
        make_selection(process, "pt(t) > 1e6; bound pt(t) > 0; bound energy(g) < 500");
    assert_ok(phg_selection_check_bounds(selection, COUNT, **momenta));
    momenta[COUNT - 1][5][0] = 500;
    assert_ok(phg_selection_check_bounds(selection, COUNT, **momenta));
    momenta[COUNT - 1][5][0] = 501;
    assert_fails(phg_selection_check_bounds(selection, COUNT, **momenta), PHG_ERROR_ARGUMENT,
                 "energy(g) = 501 passed the cut callback but breaks the bound 'energy(g) < 500'");
    phg_selection_release(selection);
    phg_process_destroy(process);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_follow_the_textbook_definitions),
        cmocka_unit_test(a_cut_passes_the_points_where_it_holds_for_every_match),
        cmocka_unit_test(nearly_collinear_pairs_keep_their_digits),
        cmocka_unit_test(momenta_on_an_axis_at_rest_or_zero_raise_no_trap),
        cmocka_unit_test(without_cuts_only_a_point_that_could_not_be_made_fails),
        cmocka_unit_test(a_broken_bound_is_named),
    };
    return RUN_TESTS(tests);
}
