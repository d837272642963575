/* The three directions of a mapping agree with each other, in any frame and in any batch. */
#include <math.h>
#include <string.h>

#include "phasespace/scenario.h"

/* More than a vector, and not a multiple of one. */
enum { POINTS = 21, MOST_VARIABLES = 8 };

static batch generate(const mapping_case *c, size_t count)
{
    const double sqrt_s = c->scenario->sqrt_s;
    batch b = make_batch(c->rng, c->process, sqrt_s, count, phg_mapping_dimension(c->mapping));
    vary_collisions(c->rng, c->process, sqrt_s, &b);
    assert_ok(phg_mapping_generate(c->mapping, count, b.uniforms, b.momenta, b.density));
    return b;
}

/* The steepest law piles up its points where masses and angles are so small that the momenta
 * keep few of their digits. */
static double tolerance(const mapping_case *c)
{
    return c->exponent > 1 ? 1e-3 : 1e-6;
}

static void check_kinematics(const mapping_case *c)
{
    batch b = generate(c, POINTS);
    assert_int_equal(b.dimension, 3 * (b.legs - b.incoming) - 4);
    const uint32_t incoming = (1U << b.incoming) - 1;
    for (size_t point = 0; point < b.count; point++) {
        const double *p = momenta_of(&b, point);
        double before[4];
        double after[4];
        add_legs(p, incoming, before);
        add_legs(p, (1U << b.legs) - 1 - incoming, after);
        assert_true(b.density[point] > 0);
        for (size_t mu = 0; mu < 4; mu++)
            assert_near(after[mu], before[mu], 1e-11 * before[0]);
        for (size_t leg = b.incoming; leg < b.legs; leg++, p = momenta_of(&b, point)) {
            p += 4 * leg;
            assert_true(p[0] > 0);
            assert_near(minkowski(p, p), pow(phg_process_leg_mass(c->process, leg), 2),
                        1e-14 * p[0] * p[0]);
        }
    }
    free_batch(&b);
}

TEST(momenta_are_conserved_and_on_shell)
{
    for_each_mapping(check_kinematics);
}

static void check_density(const mapping_case *c)
{
    batch b = generate(c, POINTS);
    double density[POINTS];
    assert_ok(phg_mapping_density(c->mapping, POINTS, b.momenta, density));
    for (size_t point = 0; point < POINTS; point++)
        assert_relative(density[point], b.density[point], tolerance(c));
    free_batch(&b);
}

TEST(the_density_at_a_point_is_the_one_that_generated_it)
{
    for_each_mapping(check_density);
}

static void check_inverse(const mapping_case *c)
{
    batch b = generate(c, POINTS);
    double uniforms[POINTS * MOST_VARIABLES];
    assert_ok(phg_mapping_invert(c->mapping, POINTS, b.momenta, uniforms));
    for (size_t i = 0; i < POINTS * b.dimension; i++)
        assert_near(uniforms[i], b.uniforms[i], tolerance(c));
    free_batch(&b);
}

TEST(inverting_gives_back_the_uniforms)
{
    for_each_mapping(check_inverse);
}

static void check_reach(const mapping_case *c)
{
    batch b = make_batch(c->rng, c->process, c->scenario->sqrt_s, FRAME_COUNT,
                         phg_mapping_dimension(c->mapping));
    double wanted[FRAME_COUNT * MOST_LEGS * 4];
    for (size_t point = 0; point < b.count; point++) {
        draw_point(c->rng, c->process, c->scenario->sqrt_s, momenta_of(&b, point));
        move_to_frame(c->rng, (frame)point, b.legs, momenta_of(&b, point));
    }
    memcpy(wanted, b.momenta, b.count * b.legs * 4 * sizeof *wanted);
    assert_ok(phg_mapping_invert(c->mapping, b.count, b.momenta, b.uniforms));
    assert_ok(phg_mapping_generate(c->mapping, b.count, b.uniforms, b.momenta, b.density));
    for (size_t i = 0; i < b.count * b.legs * 4; i++)
        assert_near(b.momenta[i], wanted[i], tolerance(c) * wanted[i - i % 4]);
    free_batch(&b);
}

TEST(any_point_is_generated_by_its_inverse)
{
    for_each_mapping(check_reach);
}

static void check_alone(const mapping_case *c)
{
    batch b = generate(c, 9);
    double together[9];
    phg_mapping *clone = NULL;
    assert_ok(phg_mapping_clone(c->mapping, &clone));
    assert_ok(phg_mapping_density(c->mapping, b.count, b.momenta, together));
    for (size_t point = 0; point < b.count; point++) {
        double alone[MOST_LEGS * 4];
        double density = 0;
        memcpy(alone, momenta_of(&b, point), 4 * b.incoming * sizeof *alone);
        assert_ok(
            phg_mapping_generate(clone, 1, b.uniforms + point * b.dimension, alone, &density));
        assert_memory_equal(alone, momenta_of(&b, point), 4 * b.legs * sizeof *alone);
        assert_near(density, b.density[point], 0);
        assert_ok(phg_mapping_density(clone, 1, alone, &density));
        assert_near(density, together[point], 0);
    }
    phg_mapping_destroy(clone);
    free_batch(&b);
}

TEST(a_clone_gives_a_point_alone_the_same_bits_as_in_a_batch)
{
    for_each_mapping(check_alone);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        MAPPING_TEST(momenta_are_conserved_and_on_shell),
        MAPPING_TEST(the_density_at_a_point_is_the_one_that_generated_it),
        MAPPING_TEST(inverting_gives_back_the_uniforms),
        MAPPING_TEST(any_point_is_generated_by_its_inverse),
        MAPPING_TEST(a_clone_gives_a_point_alone_the_same_bits_as_in_a_batch),
    };
    return RUN_TESTS(tests);
}
