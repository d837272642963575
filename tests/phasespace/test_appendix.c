/* The limits of the paper's appendix, against a scan over the mass Q1 and the scattering angle.
 *
 * At a vertex of a space-like chain the first beam and a line q make Q1 and one leg. The sign of
 * the appendix's a is that of q^2. With the paper's ordering the vertex takes three uniforms: for
 * t, for Q1^2 and for the azimuth. */
#include <math.h>

#include "core/legset.h"
#include "core/memory.h"
#include "phasespace/scenario.h"

enum { SCAN = 4000 };

/* On the very edge Q1 may have no room to decay, so the uniforms stay this far inside. */
static const double INSET = 1e-6;

typedef struct {
    uint32_t rest, emitted; /* the legs of Q1, and the one leg */
    double beam_mass, emitted_mass, least_mass;
    double s, q2;
} vertex;

typedef struct {
    double low, high;
} range;

static void widen(range *r, double x)
{
    *r = (range){fmin(r->low, x), fmax(r->high, x)};
}

static double t_at(const vertex *v, double q1, double cosine)
{
    const double mass = sqrt(v->s);
    const double energy = (v->s + pow(v->beam_mass, 2) - v->q2) / (2 * mass);
    const double momentum = sqrt(energy * energy - pow(v->beam_mass, 2));
    const double p = decay_momentum(mass, q1, v->emitted_mass);
    return pow(v->beam_mass, 2) + q1 * q1 - 2 * (energy * hypot(p, q1) - momentum * p * cosine);
}

/* The range of t, and that of Q1^2 at the given t. */
static void scan(const vertex *v, double t, range *transfers, range *masses)
{
    *transfers = *masses = (range){INFINITY, -INFINITY};
    for (int i = 0; i <= SCAN; i++) {
        const double q1 = v->least_mass + (sqrt(v->s) - v->emitted_mass - v->least_mass) * i / SCAN;
        const double backward = t_at(v, q1, -1);
        const double forward = t_at(v, q1, 1);
        widen(transfers, backward);
        widen(transfers, forward);
        if (backward <= t && t <= forward)
            widen(masses, q1 * q1);
    }
}

/* The square of the first beam less these legs. */
static double transfer(const double *point, uint32_t legs)
{
    double sum[4];
    return add_legs(point, legs, sum) + minkowski(point, point) - 2 * minkowski(point, sum);
}

/* Returns the sign of a. */
static int check_vertex(phg_mapping *mapping, batch *b, size_t depth, vertex v)
{
    /* The two ends of t, and at one t the two ends of Q1^2. */
    const double middle = 0.1 + 0.8 * b->uniforms[3 * depth];
    const double ends[4][2] = {{0, 0.5}, {1, 0.5}, {middle, 0}, {middle, 1}};
    double t[4];
    double s1[4];
    double sum[4];
    for (size_t i = 0; i < 4; i++) {
        for (size_t k = 0; k < 2; k++)
            b->uniforms[3 * depth + k] = INSET + (1 - 2 * INSET) * ends[i][k];
        assert_ok(phg_mapping_generate(mapping, 1, b->uniforms, b->momenta, b->density));
        assert_true(b->density[0] > 0);
        t[i] = transfer(b->momenta, v.rest);
        s1[i] = add_legs(b->momenta, v.rest, sum);
    }
    v.s = add_legs(b->momenta, v.rest | v.emitted, sum);
    v.q2 = transfer(b->momenta, v.rest | v.emitted);
    range transfers;
    range masses;
    scan(&v, t[2], &transfers, &masses);
    assert_near(t[0], transfers.high, 1e-4 * (transfers.high - transfers.low));
    assert_near(t[1], transfers.low, 1e-4 * (transfers.high - transfers.low));
    assert_near(s1[2], masses.low, 2 * v.s / SCAN);
    assert_near(s1[3], masses.high, 2 * v.s / SCAN);
    return fabs(v.q2) < 1e-10 * v.s ? 0 : v.q2 > 0 ? 1 : -1;
}

/* Finds the vertex that splits `line`, if it emits one leg and leaves several. */
static bool find_vertex(const phg_process *process, uint64_t diagram, uint32_t line, vertex *v)
{
    uint32_t masks[MOST_LEGS][4];
    int pdgs[MOST_LEGS][4];
    size_t count = 0;
    assert_ok(phg_process_diagram(process, diagram, &count, masks[0], pdgs[0]));
    for (size_t i = 0; i < count; i++) {
        const uint32_t *m = masks[i];
        if ((m[1] | m[2]) != line || m[3])
            continue;
        *v = (vertex){.rest = m[m[1] & 1 ? 1 : 2] ^ 1, .emitted = m[m[1] & 1 ? 2 : 1]};
        v->beam_mass = phg_process_leg_mass(process, 0);
        v->emitted_mass = phg_process_leg_mass(process, (size_t)phg_legset_lowest(v->emitted));
        PHG_FOR_EACH_LEG (leg, v->rest)
            v->least_mass += phg_process_leg_mass(process, (size_t)leg);
        return phg_legset_is_single(v->emitted) && phg_legset_size(v->rest) > 1;
    }
    return false;
}

static void check_chain(gsl_rng *rng, const phg_process *process, uint64_t diagram, int *seen)
{
    phg_mapping *mapping = NULL;
    assert_ok(phg_mapping_create(process, diagram, NULL, &mapping));
    assert_ok(phg_mapping_set_refinements(mapping, PHG_REFINE_NONE));
    assert_ok(phg_mapping_set_exponent(mapping, 0));
    uint32_t line = (1U << phg_process_leg_count(process)) - 1 - 2;
    vertex v;
    for (size_t depth = 0; find_vertex(process, diagram, line, &v); depth++, line = v.rest | 1) {
        batch b = make_batch(rng, process, 600, 1, phg_mapping_dimension(mapping));
        seen[1 + check_vertex(mapping, &b, depth, v)]++;
        free_batch(&b);
    }
    phg_mapping_destroy(mapping);
}

TEST(the_ends_of_the_uniforms_reach_the_limits_for_each_sign_of_a)
{
    static const char *const PROCESSES[] = {"e- e+ > e- e+ mu- mu+", "g g > t t~ g g",
                                            "b t > b t g", "g t > b w+ g g", "t g > b w+ z"};
    phg_model *model = make_model(PHG_WIDTHS_ZERO);
    gsl_rng *rng = make_rng(1);
    int seen[3] = {0};
    for (size_t i = 0; i < PHG_COUNT_OF(PROCESSES); i++) {
        phg_process *process = make_process(model, PROCESSES[i]);
        for (uint64_t diagram = 0; diagram < phg_process_diagram_count(process); diagram++)
            check_chain(rng, process, diagram, seen);
        phg_process_destroy(process);
    }
    assert_true(seen[0] > 20 && seen[1] > 20 && seen[2] > 20);
    gsl_rng_free(rng);
    phg_model_destroy(model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ends_of_the_uniforms_reach_the_limits_for_each_sign_of_a),
    };
    return RUN_TESTS(tests);
}
