/* Every call that takes points refuses a bad one wherever it lies in the batch, and names it. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for feenableexcept() */
#include <fenv.h>
#include <math.h>
#include <string.h>

#include "amplitude/subject.h"
#include "core/memory.h"

enum { POINTS = 11, LEGS = 4, FLOWS = 2, CALLS = 7 };

typedef struct {
    double momenta[POINTS][4 * LEGS], alpha_s[POINTS], uniforms[POINTS][LEGS];
    int helicities[POINTS][LEGS];
    double results[POINTS * FLOWS];
} batch;

static batch good_batch(const subject *s)
{
    batch b = {0};
    for (size_t i = 0; i < POINTS; i++) {
        memcpy(b.momenta[i], s->momenta, sizeof b.momenta[i]);
        memcpy(b.helicities[i], (int[]){1, -1, 1, -1}, sizeof b.helicities[i]);
        b.alpha_s[i] = 0.1;
    }
    return b;
}

/* With floating-point traps on, as a host may have them. */
static phg_status call(const subject *s, int which, batch *b)
{
    static const phg_sums SUMS[] = {PHG_SUMS_SAMPLED, PHG_SUMS_SAMPLED_HELICITIES, PHG_SUMS_EXACT};
    phg_amplitude *a = s->amplitude;
    const double *p = b->momenta[0];
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    phg_status status = PHG_OK;
    if (which < 3)
        status =
            phg_amplitude_sample(a, SUMS[which], POINTS, p, b->alpha_s, b->uniforms[0], b->results);
    else if (which == 3)
        status = phg_amplitude_evaluate(a, POINTS, p, b->alpha_s, b->results);
    else if (which == 4)
        status =
            phg_amplitude_evaluate_helicity(a, POINTS, p, b->alpha_s, b->helicities[0], b->results);
    else
        status = phg_amplitude_evaluate_flows(a, POINTS, p, b->alpha_s,
                                              which == 5 ? b->helicities[0] : NULL, b->results);
    fedisableexcept(FE_ALL_EXCEPT);
    return status;
}

static void check_refusal(const subject *s, int which, batch *b, size_t point, const char *words)
{
    char expected[128];
    phg_format(expected, sizeof expected, "point %zu: %s", point, words);
    assert_fails(call(s, which, b), PHG_ERROR_ARGUMENT, expected);
}

TEST(a_component_that_is_not_finite_is_refused)
{
    static const char *const NAMES[] = {"E", "px", "py", "pz"};
    const double numbers[] = {NAN, -NAN, INFINITY, -INFINITY, 1e200};
    subject s = make_plain_subject("g g > t t~", 500);
    for (size_t i = 0; i < (size_t)4 * LEGS * POINTS * CALLS; i++) {
        const size_t point = i % POINTS;
        const size_t component = i % (size_t)(4 * LEGS);
        batch b = good_batch(&s);
        b.momenta[point][component] = numbers[i % PHG_COUNT_OF(numbers)];
        char words[32];
        phg_format(words, sizeof words, "leg %zu has %s = ", component / 4, NAMES[component % 4]);
        check_refusal(&s, (int)(i % CALLS), &b, point, words);
    }
    free_subject(&s);
}

TEST(momenta_off_shell_or_not_conserved_are_refused)
{
    subject s = make_plain_subject("g g > t t~", 500);
    for (size_t i = 0; i < (size_t)POINTS * CALLS; i++) {
        const size_t point = i % POINTS;
        batch b = good_batch(&s);
        b.momenta[point][8] += 0.01;
        b.momenta[point][12] -= 0.01;
        check_refusal(&s, (int)(i % CALLS), &b, point, "leg 2 is off shell");
        b = good_batch(&s);
        b.momenta[point][13 + i % 3] *= -1;
        check_refusal(&s, (int)(i % CALLS), &b, point, "momentum is not conserved");
    }
    free_subject(&s);
}

TEST(bad_couplings_uniforms_and_helicities_are_refused)
{
    const double numbers[] = {NAN, INFINITY, -1e-300};
    subject s = make_plain_subject("g g > t t~", 500);
    for (size_t i = 0; i < (size_t)POINTS * CALLS; i++) {
        const size_t point = i % POINTS;
        batch b = good_batch(&s);
        b.alpha_s[point] = numbers[i % 3];
        check_refusal(&s, (int)(i % CALLS), &b, point, "alpha_s must be finite");
        b = good_batch(&s);
        b.uniforms[point][i % LEGS] = numbers[i % 3];
        check_refusal(&s, (int)(i % 2), &b, point, "a uniform must be from 0 to 1");
        b.helicities[point][3] = i % 3 ? 2 : INT32_MIN;
        check_refusal(&s, (int)(4 + i % 2), &b, point, "leg 3, t~, cannot have the helicity");
    }
    free_subject(&s);
}

TEST(rounded_momenta_and_points_that_could_not_be_made_pass)
{
    subject s = make_plain_subject("g g > t t~", 500);
    batch b = good_batch(&s);
    memset(b.momenta[1] + 8, 0, 8 * sizeof(double));
    /* Within the tolerance, but not within the quick test of the kernels. */
    b.momenta[9][8] += 0.004;
    assert_ok(call(&s, 3, &b));
    assert_near(b.results[1], 0, 0);
    assert_relative(b.results[9], b.results[0], 1e-3);
    assert_near(b.results[10], b.results[0], 0);
    free_subject(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_component_that_is_not_finite_is_refused),
        cmocka_unit_test(momenta_off_shell_or_not_conserved_are_refused),
        cmocka_unit_test(bad_couplings_uniforms_and_helicities_are_refused),
        cmocka_unit_test(rounded_momenta_and_points_that_could_not_be_made_pass),
    };
    return RUN_TESTS(tests);
}
