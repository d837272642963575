/* The vector vocabulary against scalar C, lane by lane. Compiled for each instruction set. */
#include "vector_kernel.h"

#include <fenv.h>
#include <float.h>
#include <math.h>

#include "core/fourvector.h"
#include "support/support.h"

enum { TRIALS = 500 };

/* SLEEF promises 3.5 units in the last place, and the C library may add one. */
static const double FEW_ULPS = 4.5 * DBL_EPSILON;

/* Sizes from 10^low to 10^high, with either sign. */
static vec draw(gsl_rng *rng, double low, double high)
{
    vec x = {0};
    for (size_t lane = 0; lane < LANES; lane++) {
        const double size = pow(10, low + (high - low) * gsl_rng_uniform(rng));
        x[lane] = gsl_rng_uniform_int(rng, 2) ? size : -size;
    }
    return x;
}

TEST(the_kernels_that_were_chosen_have_the_lanes_that_callers_expect)
{
    phg_isa isa = PHG_ISA_BASELINE;
    assert_ok(phg_isa_choose(&isa));
    assert_int_equal(LANES, phg_isa_lanes(isa));
}

TEST(every_pattern_of_a_mask_selects_its_own_lanes)
{
    for (unsigned pattern = 0; pattern < 1U << LANES; pattern++) {
        vec bits = {0};
        for (size_t lane = 0; lane < LANES; lane++)
            bits[lane] = pattern >> lane & 1;
        const vmask condition = bits > 0;
        assert_int_equal(any(condition), pattern != 0);
        /* What is not selected leaves no trace, even if it is no number. */
        const vec chosen = choose(condition, 3 * bits, choose(condition, splat(NAN), splat(-2)));
        const vec kept = only_if(condition, choose(condition, splat(5), splat(INFINITY)));
        for (size_t lane = 0; lane < LANES; lane++) {
            assert_near(chosen[lane], bits[lane] > 0 ? 3 : -2, 0);
            assert_near(kept[lane], bits[lane] > 0 ? 5 : 0, 0);
        }
    }
}

TEST(signs_bounds_and_roots_are_exact)
{
    gsl_rng *rng = make_rng(1);
    for (int trial = 0; trial < TRIALS; trial++) {
        const vec x = draw(rng, -3, 3);
        const vec y = draw(rng, -3, 3);
        for (size_t i = 0; i < LANES; i++) {
            assert_near(vabs(x)[i], fabs(x[i]), 0);
            assert_near(flip_sign(x, y)[i], y[i] < 0 ? -x[i] : x[i], 0);
            assert_near(vmin(x, y)[i], fmin(x[i], y[i]), 0);
            assert_near(vmax(x, y)[i], fmax(x[i], y[i]), 0);
            assert_near(clamp(x, splat(-1), splat(2))[i], fmax(-1, fmin(x[i], 2)), 0);
            assert_near(positive(x)[i], x[i] > 0 ? x[i] : TINY, 0);
            assert_near(root(x)[i], x[i] > 0 ? sqrt(x[i]) : 0, 0);
        }
    }
    assert_true(signbit(splat(-0.0)[LANES - 1]));
    gsl_rng_free(rng);
}

TEST(guarded_operands_raise_no_floating_point_exception)
{
    volatile double operands[] = {0.0, -0.0, -1e-300, -1e300};
    for (size_t i = 0; i < 4; i++) {
        feclearexcept(FE_ALL_EXCEPT);
        const vec x = splat(operands[i]);
        const volatile vec result = root(x) + 1 / (positive(x) * positive(x)) + vlog(positive(x));
        assert_int_equal(fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW), 0);
        assert_true(isfinite(result[0]));
    }
}

TEST(elementary_functions_agree_with_the_c_library)
{
    gsl_rng *rng = make_rng(2);
    for (int trial = 0; trial < TRIALS; trial++) {
        const vec wide = draw(rng, -100, 100);
        const vec x = draw(rng, -18, 2);
        const vec y = draw(rng, -3, 3);
        vec sine;
        vec cosine;
        vsincos(y, &sine, &cosine);
        for (size_t i = 0; i < LANES; i++) {
            assert_relative(vlog(vabs(wide))[i], log(fabs(wide[i])), FEW_ULPS);
            assert_relative(vlog1p(vabs(x))[i], log1p(fabs(x[i])), FEW_ULPS);
            assert_relative(vexp(x)[i], exp(x[i]), FEW_ULPS);
            assert_relative(vexpm1(x)[i], expm1(x[i]), FEW_ULPS);
            assert_relative(vatan2(y, x)[i], atan2(y[i], x[i]), FEW_ULPS);
            assert_relative(sine[i], sin(y[i]), FEW_ULPS);
            assert_relative(cosine[i], cos(y[i]), FEW_ULPS);
        }
    }
    gsl_rng_free(rng);
}

/* Near 1, and on both sides of the mantissas at which a series is at its worst. */
TEST(logarithms_keep_their_digits_everywhere)
{
    const double places[] = {1, 0.75, 1.5, 2, 0x1.8p-1000, 0x1.8p1000};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++)
        for (int bits = 1; bits < 54; bits++)
            for (int sign = -1; sign <= 1; sign += 2) {
                const double x = places[i] * (1 + ldexp(sign, -bits));
                assert_relative(vlog(splat(x))[LANES - 1], log(x), FEW_ULPS);
            }
}

TEST(each_lane_looks_up_its_own_entry)
{
    double table[TABLE_SIZE];
    for (int i = 0; i < TABLE_SIZE; i++)
        table[i] = 100 + i;
    for (int first = 0; first < TABLE_SIZE; first++) {
        vmask indices = {0};
        for (int lane = 0; lane < LANES; lane++)
            indices[lane] = (first + 5 * lane) % TABLE_SIZE;
        for (int lane = 0; lane < LANES; lane++)
            assert_near(look_up(table, indices)[lane], 100 + (first + 5 * lane) % TABLE_SIZE, 0);
    }
}

TEST(a_batch_is_cut_into_whole_vectors_and_one_rest)
{
    const size_t lanes = LANES;
    assert_int_equal(lanes_used(0, 1), 1);
    assert_int_equal(lanes_used(0, 3 * lanes - 1), lanes);
    assert_int_equal(lanes_used(2 * lanes, 3 * lanes - 1), lanes - 1);
    assert_int_equal(lanes_used(2 * lanes, 3 * lanes), lanes);
}

TEST(spare_lanes_repeat_the_last_point_and_are_never_stored)
{
    enum { STRIDE = 6, SIZE = STRIDE * LANES };
    double rows[SIZE];
    for (size_t i = 0; i < SIZE; i++)
        rows[i] = 1 + (double)i;
    for (size_t used = 1; used <= LANES; used++) {
        const vec4 p = load_momenta(rows, STRIDE, used);
        for (size_t lane = used - 1; lane < LANES; lane++)
            assert_near(p.z[lane], rows[(used - 1) * STRIDE + 3], 0);
        double stored[SIZE] = {0};
        const vrows places = rows_of(stored, STRIDE, used);
        scatter_rows(p, places.at, 0);
        store_lanes(load_lanes(rows + 4, STRIDE, used), stored + 4, STRIDE, used);
        for (size_t i = 0; i < SIZE; i++)
            assert_near(stored[i], i / STRIDE < used && i % STRIDE < 5 ? rows[i] : 0, 0);
    }
}

TEST(four_vectors_are_linear_and_have_the_minkowski_metric)
{
    /* Small integers, so that every result is exact. */
    gsl_rng *rng = make_rng(3);
    double a[LANES][4];
    double b[LANES][4];
    for (size_t lane = 0; lane < LANES; lane++)
        for (size_t i = 0; i < 4; i++) {
            a[lane][i] = (double)gsl_rng_uniform_int(rng, 200) - 100;
            b[lane][i] = (double)gsl_rng_uniform_int(rng, 200) - 100;
        }
    const vec4 p = load_momenta((double *)a, 4, LANES);
    const vec4 q = load_momenta((double *)b, 4, LANES);
    double mixed[LANES][4];
    const vrows rows = rows_of((double *)mixed, 4, LANES);
    scatter_rows(choose4(p.e > q.e, add4(p, scale4(p.x, q)), subtract4(p, q)), rows.at, 0);
    for (size_t lane = 0; lane < LANES; lane++) {
        const double *u = a[lane];
        const double *v = b[lane];
        assert_near(dot4(p, q)[lane], minkowski(u, v), 0);
        assert_near(dot3(p, q)[lane], u[0] * v[0] - minkowski(u, v), 0);
        assert_near(pt_squared(p)[lane], u[1] * u[1] + u[2] * u[2], 0);
        for (size_t i = 0; i < 4; i++)
            assert_near(mixed[lane][i], u[0] > v[0] ? u[i] + u[1] * v[i] : u[i] - v[i], 0);
    }
    gsl_rng_free(rng);
}

int PHG_KERNEL(run_vector_tests)(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_kernels_that_were_chosen_have_the_lanes_that_callers_expect),
        cmocka_unit_test(every_pattern_of_a_mask_selects_its_own_lanes),
        cmocka_unit_test(signs_bounds_and_roots_are_exact),
        cmocka_unit_test(guarded_operands_raise_no_floating_point_exception),
        cmocka_unit_test(elementary_functions_agree_with_the_c_library),
        cmocka_unit_test(logarithms_keep_their_digits_everywhere),
        cmocka_unit_test(each_lane_looks_up_its_own_entry),
        cmocka_unit_test(a_batch_is_cut_into_whole_vectors_and_one_rest),
        cmocka_unit_test(spare_lanes_repeat_the_last_point_and_are_never_stored),
        cmocka_unit_test(four_vectors_are_linear_and_have_the_minkowski_metric),
    };
    return RUN_TESTS(tests);
}
