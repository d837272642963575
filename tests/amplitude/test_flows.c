/* Colour flows: their tags, and their weights for infinitely many colours. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "amplitude/subject.h"

enum { MOST_FLOWS = 1024, FIRST_TAG = 501 };

typedef struct {
    size_t count;
    double weights[MOST_FLOWS];
    /* For each flow and leg, the leg at which its colour ends if all are taken as outgoing; -1 if
     * it has none. */
    int next[MOST_FLOWS][MOST_LEGS];
} flows;

/* Checks that each leg has the tags that its kind calls for, and each tag one source and one sink.
 */
static void read_flow(const subject *s, size_t flow, int *next)
{
    int tags[MOST_LEGS][2];
    int ends[MOST_LEGS][2]; /* of each tag: the outgoing colour, and the outgoing anticolour */
    memset(ends, -1, sizeof ends);
    assert_ok(phg_amplitude_flow_tags(s->amplitude, flow, (int *)tags));
    for (size_t leg = 0; leg < s->legs; leg++) {
        next[leg] = -1;
        for (size_t side = 0; side < 2; side++) {
            const int quark = side ? -s->pdg[leg] : s->pdg[leg];
            assert_int_equal(tags[leg][side] != 0,
                             s->pdg[leg] == GLUON || (quark > 0 && quark <= TOP));
            if (tags[leg][side] == 0)
                continue;
            assert_in_range(tags[leg][side], FIRST_TAG, FIRST_TAG + MOST_LEGS - 1);
            int *end = &ends[tags[leg][side] - FIRST_TAG][side ^ (leg < s->incoming)];
            assert_int_equal(*end, -1);
            *end = (int)leg;
        }
    }
    for (size_t tag = 0; tag < MOST_LEGS; tag++) {
        assert_int_equal(ends[tag][0] < 0, ends[tag][1] < 0);
        if (ends[tag][0] < 0)
            continue;
        assert_int_not_equal(ends[tag][0], ends[tag][1]);
        next[ends[tag][0]] = ends[tag][1];
    }
}

/* The result is valid until the next call. */
static const flows *flows_of(const subject *s, const int *helicities)
{
    static flows all;
    memset(&all, 0, sizeof all);
    assert_ok(phg_amplitude_flow_count(s->amplitude, &all.count));
    assert_in_range(all.count, 1, MOST_FLOWS);
    assert_ok(
        phg_amplitude_evaluate_flows(s->amplitude, 1, s->momenta, NULL, helicities, all.weights));
    for (size_t flow = 0; flow < all.count; flow++)
        read_flow(s, flow, all.next[flow]);
    return &all;
}

/* The weight of the flows in which a colour line joins two legs. */
static double weight_of_line(const subject *s, const int *helicities, int from, int to)
{
    const flows *all = flows_of(s, helicities);
    double sum = 0;
    for (size_t flow = 0; flow < all->count; flow++)
        sum += all->next[flow][from] == to ? all->weights[flow] : 0;
    return sum;
}

TEST(flows_are_distinct_ways_to_join_the_colours_and_their_weights_add_up_to_one)
{
    gsl_rng *rng = make_rng(1);
    for (int i = 0; i < 200; i++) {
        subject s = draw_subject(rng, PHG_WIDTHS_COMPLEX, 7);
        const flows *all = flows_of(&s, NULL);
        double sum = 0;
        for (size_t flow = 0; flow < all->count; flow++) {
            assert_true(all->weights[flow] >= 0);
            sum += all->weights[flow];
            for (size_t other = 0; other < flow; other++)
                assert_memory_not_equal(all->next[flow], all->next[other], sizeof *all->next);
        }
        assert_agrees(&s, sum, 1, 1e-12);
        free_subject(&s);
    }
    gsl_rng_free(rng);
}

TEST(a_quark_takes_the_colour_of_the_nearer_gluon_more_often)
{
    subject s = make_plain_subject("g g > u u~", 100);
    const double t2 = pow(twice_product(&s, 0, 2), 2);
    const double u2 = pow(twice_product(&s, 0, 3), 2);
    assert_int_equal(flows_of(&s, NULL)->count, 2);
    assert_relative(weight_of_line(&s, NULL, 2, 0), u2 / (t2 + u2), 1e-12);
    assert_relative(weight_of_line(&s, NULL, 2, 1), t2 / (t2 + u2), 1e-12);
    assert_relative(weight_of_line(&s, (int[]){1, -1, -1, 1}, 2, 0), u2 / (t2 + u2), 1e-12);
    assert_near(weight_of_line(&s, (int[]){1, -1, 1, 1}, 2, 0), 0, 0);
    free_subject(&s);
}

TEST(a_quark_passes_its_colour_to_the_outgoing_gluon_more_often_than_it_annihilates_it)
{
    subject s = make_plain_subject("u g > u g", 100);
    const double s2 = pow(twice_product(&s, 0, 1), 2);
    const double u2 = pow(twice_product(&s, 0, 3), 2);
    assert_relative(weight_of_line(&s, NULL, 3, 0), s2 / (s2 + u2), 1e-12);
    assert_relative(weight_of_line(&s, NULL, 1, 0), u2 / (s2 + u2), 1e-12);
    free_subject(&s);
}

TEST(a_gluon_exchanges_colour_between_quark_lines_and_a_photon_does_not)
{
    for (int limited = PHG_COUPLING_QED; limited <= PHG_COUPLING_QCD; limited++) {
        phg_model *model = make_model(PHG_WIDTHS_ZERO);
        assert_ok(phg_model_set_max_order(model, (phg_coupling)limited, 0));
        subject s = make_subject(model, "u u~ > s s~", 200);
        assert_near(weight_of_line(&s, NULL, 2, limited == PHG_COUPLING_QED ? 0 : 3), 1, 1e-14);
        free_subject(&s);
        phg_model_destroy(model);
    }
}

TEST(a_process_without_colour_has_one_flow)
{
    subject s = make_plain_subject("e- e+ > w+ w-", 200);
    assert_int_equal(flows_of(&s, NULL)->count, 1);
    assert_near(flows_of(&s, NULL)->weights[0], 1, 0);
    free_subject(&s);
}

/* With two negative helicities, Parke and Taylor give each ring the weight 1 / (s12 s23 ... sn1).
 */
TEST(rings_of_up_to_seven_gluons_have_the_weights_of_parke_and_taylor)
{
    const char *texts[] = {"g g > g g", "g g > g g g", "g g > g g g g", "g g > g g g g g"};
    size_t rings = 2;
    for (size_t n = 4; n <= 7; n++) {
        subject s = make_plain_subject(texts[n - 4], 100);
        const flows *all = flows_of(&s, (int[]){1, -1, 1, -1, 1, 1, 1});
        rings *= n - 1;
        assert_int_equal(all->count, rings);
        double expected[MOST_FLOWS] = {0};
        double sum = 0;
        for (size_t flow = 0; flow < all->count; flow++) {
            expected[flow] = 1;
            for (size_t leg = 0; leg < n; leg++)
                expected[flow] /= twice_product(&s, leg, (size_t)all->next[flow][leg]);
            sum += expected[flow];
        }
        for (size_t flow = 0; flow < all->count; flow++)
            assert_agrees(&s, all->weights[flow], expected[flow] / sum, 1e-9);
        free_subject(&s);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            flows_are_distinct_ways_to_join_the_colours_and_their_weights_add_up_to_one),
        cmocka_unit_test(a_quark_takes_the_colour_of_the_nearer_gluon_more_often),
        cmocka_unit_test(
            a_quark_passes_its_colour_to_the_outgoing_gluon_more_often_than_it_annihilates_it),
        cmocka_unit_test(a_gluon_exchanges_colour_between_quark_lines_and_a_photon_does_not),
        cmocka_unit_test(a_process_without_colour_has_one_flow),
        cmocka_unit_test(rings_of_up_to_seven_gluons_have_the_weights_of_parke_and_taylor),
    };
    return RUN_TESTS(tests);
}
