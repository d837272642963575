/* The random streams: that they are Philox4x64-10, and independent of each other. */
#include <math.h>
#include <string.h>

#include <gsl/gsl_cdf.h>

#include "core/memory.h"
#include "core/random.h"
#include "support/support.h"

/* Ten rounds on `x`, from the definition in Salmon, Moraes, Dror and Shaw, SC11. */
static void philox(uint64_t x[4], uint64_t key0, uint64_t key1)
{
    for (int round = 0; round < 10; round++) {
        const __uint128_t a = (__uint128_t)0xd2e7470ee14c6c93U * x[0];
        const __uint128_t b = (__uint128_t)0xca5a826395121157U * x[2];
        const uint64_t next[4] = {(uint64_t)(b >> 64) ^ x[1] ^ key0, (uint64_t)b,
                                  (uint64_t)(a >> 64) ^ x[3] ^ key1, (uint64_t)a};
        memcpy(x, next, sizeof next);
        key0 += 0x9e3779b97f4a7c15U;
        key1 += 0xbb67ae8584caa73bU;
    }
}

/* A uniform is the middle of the cell that the top 52 bits of a word name. */
static void assert_made_of(double uniform, uint64_t word)
{
    assert_near(ldexp(uniform, 53), (double)(2 * (word >> 12) + 1), 0);
}

/* The known answers in this test and the next are those that Random123 publishes. */
TEST(the_first_point_of_the_zero_stream_is_the_known_answer)
{
    const uint64_t words[] = {0x16554d9eca36314cU, 0xdb20fe9d672d0fdcU, 0xd7e772cee186176bU,
                              0x7e68b68aec7ba23bU};
    double uniforms[4];
    phg_random_point((phg_stream){0, 0}, 0, 4, uniforms);
    for (size_t i = 0; i < 4; i++)
        assert_made_of(uniforms[i], words[i]);
}

TEST(all_64_bits_of_seed_stream_and_point_enter_philox)
{
    uint64_t digits_of_pi[] = {0x243f6a8885a308d3U, 0x13198a2e03707344U, 0xa4093822299f31d0U,
                               0x082efa98ec4e6c89U};
    const phg_stream stream = {0x452821e638d01377U, 0xbe5466cf34e90c6cU};
    philox(digits_of_pi, stream.seed, stream.stream);
    assert_int_equal(digits_of_pi[0], 0xa528f45403e61d95U);
    assert_int_equal(digits_of_pi[3], 0x57bd43b5e52b7fe6U);

    const uint64_t point = UINT64_MAX - 5;
    double uniforms[11];
    phg_random_point(stream, point, PHG_COUNT_OF(uniforms), uniforms);
    for (size_t i = 0; i < PHG_COUNT_OF(uniforms); i++) {
        uint64_t words[] = {point, i - i % 4, 0, 0};
        philox(words, stream.seed, stream.stream);
        assert_made_of(uniforms[i], words[i % 4]);
    }
}

TEST(a_shorter_point_is_the_start_of_a_longer_one_and_writes_no_further)
{
    double whole[10];
    phg_random_point((phg_stream){1, 2}, 3, 10, whole);
    for (size_t dimension = 0; dimension < 10; dimension++) {
        double part[10] = {0};
        phg_random_point((phg_stream){1, 2}, 3, dimension, part);
        for (size_t i = 0; i < 10; i++)
            assert_near(part[i], i < dimension ? whole[i] : 0, 0);
    }
}

typedef struct {
    uint64_t seed, stream, point;
    size_t coordinate;
} place;

static double uniform_at(place where, uint64_t shift)
{
    double uniforms[8];
    phg_random_point((phg_stream){where.seed, where.stream}, where.point + shift, 8, uniforms);
    return uniforms[where.coordinate];
}

/* The chance that independent uniforms fill the unit square less evenly than these two. */
static double chance_of_pairs(place first, place second)
{
    enum { SIDE = 16, CELLS = SIDE * SIDE, PER_CELL = 100, PAIRS = CELLS * PER_CELL };
    int counts[CELLS] = {0};
    for (uint64_t i = 0; i < PAIRS; i++)
        counts[SIDE * (int)(SIDE * uniform_at(first, 2 * i)) +
               (int)(SIDE * uniform_at(second, 2 * i))]++;
    double chi_squared = 0;
    for (size_t cell = 0; cell < CELLS; cell++)
        chi_squared += pow(counts[cell] - PER_CELL, 2) / PER_CELL;
    return gsl_cdf_chisq_Q(chi_squared, CELLS - 1);
}

TEST(neighbouring_seeds_streams_points_and_coordinates_are_independent)
{
    const place origin = {1, 0, 0, 0};
    const place neighbours[] = {{2, 0, 0, 0}, {1, 1, 0, 0}, {0, 1, 0, 0},
                                {1, 0, 1, 0}, {1, 0, 0, 1}, {1, 0, 0, 4}};
    /* A perfect generator fails one of the six with a chance of about 1e-3. */
    for (size_t i = 0; i < PHG_COUNT_OF(neighbours); i++)
        assert_near(chance_of_pairs(origin, neighbours[i]), 0.5, 0.5 - 1e-4);
    assert_true(chance_of_pairs(origin, origin) < 1e-100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_point_of_the_zero_stream_is_the_known_answer),
        cmocka_unit_test(all_64_bits_of_seed_stream_and_point_enter_philox),
        cmocka_unit_test(a_shorter_point_is_the_start_of_a_longer_one_and_writes_no_further),
        cmocka_unit_test(neighbouring_seeds_streams_points_and_coordinates_are_independent),
    };
    return RUN_TESTS(tests);
}
