#include "phasespace/scenario.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <gsl/gsl_randist.h>

#include "core/memory.h"

phg_model *model_of(const scenario *s)
{
    phg_model *model = make_model(PHG_WIDTHS_FIXED);
    for (size_t i = 0; i < PHG_COUNT_OF(s->masses) && s->masses[i].pdg; i++)
        assert_ok(phg_model_set_mass(model, s->masses[i].pdg, s->masses[i].value));
    for (size_t i = 0; i < PHG_COUNT_OF(s->widths) && s->widths[i].pdg; i++)
        assert_ok(phg_model_set_width(model, s->widths[i].pdg, s->widths[i].value));
    for (size_t i = 0; i < PHG_COUNT_OF(s->excluded) && s->excluded[i]; i++)
        assert_ok(phg_model_exclude(model, s->excluded[i]));
    return model;
}

phg_process *process_of(const scenario *s)
{
    phg_model *model = model_of(s);
    phg_process *process = make_process(model, s->process);
    phg_model_destroy(model);
    return process;
}

phg_cuts *cuts_of(const scenario *s)
{
    phg_model *model = model_of(s);
    phg_cuts *cuts = NULL;
    assert_ok(phg_cuts_create(model, &cuts));
    for (size_t i = 0; i < PHG_COUNT_OF(s->cuts) && s->cuts[i]; i++)
        assert_ok(phg_cuts_add(cuts, s->cuts[i]));
    phg_model_destroy(model);
    return cuts;
}

phg_channelset *channels_of(const scenario *s, phg_channel_kind kind, unsigned refinements)
{
    phg_process *process = process_of(s);
    phg_cuts *cuts = cuts_of(s);
    phg_channelset *channels = NULL;
    assert_ok(phg_channelset_create(process, cuts, &channels));
    assert_ok(phg_channelset_set_kind(channels, kind));
    assert_ok(phg_channelset_set_refinements(channels, refinements));
    phg_cuts_destroy(cuts);
    phg_process_destroy(process);
    return channels;
}

batch make_batch(gsl_rng *rng, const phg_process *process, double sqrt_s, size_t count,
                 size_t dimension)
{
    batch b = {.count = count,
               .legs = phg_process_leg_count(process),
               .incoming = phg_process_incoming_count(process),
               .dimension = dimension};
    assert_ok(PHG_NEW(b.uniforms, count * dimension));
    assert_ok(PHG_NEW(b.momenta, count * b.legs * 4));
    assert_ok(PHG_NEW(b.density, count));
    for (size_t i = 0; i < count * dimension; i++)
        b.uniforms[i] = gsl_rng_uniform_pos(rng);
    for (size_t point = 0; point < count; point++)
        assert_ok(phg_process_incoming_from_sqrt_s(process, sqrt_s, momenta_of(&b, point)));
    return b;
}

void free_batch(batch *b)
{
    free(b->uniforms);
    free(b->momenta);
    free(b->density);
}

void move_to_frame(gsl_rng *rng, frame kind, size_t count, double *momenta)
{
    for (double *p = momenta; kind == REVERSED && p < momenta + 4 * count; p += 4) {
        p[2] = -p[2];
        p[3] = -p[3];
    }
    for (int i = 0; kind != AT_REST && i < (kind == ANYWHERE ? 2 : 1); i++) {
        double beta[3] = {0, 0, 1};
        if (kind == ANYWHERE)
            gsl_ran_dir_3d(rng, &beta[0], &beta[1], &beta[2]);
        const double speed = gsl_ran_flat(rng, -0.9, 0.9);
        boost_momenta((double[]){speed * beta[0], speed * beta[1], speed * beta[2]}, count,
                      momenta);
    }
}

void vary_collisions(gsl_rng *rng, const phg_process *process, double sqrt_s, batch *b)
{
    for (size_t point = 0; point < b->count; point++) {
        double *p = momenta_of(b, point);
        assert_ok(phg_process_incoming_from_sqrt_s(process, sqrt_s * gsl_ran_flat(rng, 1, 1.2), p));
        move_to_frame(rng, (frame)(point % FRAME_COUNT), b->incoming, p);
    }
}

double add_legs(const double *point, uint32_t legs, double *sum)
{
    for (size_t mu = 0; mu < 4; mu++) {
        sum[mu] = 0;
        for (size_t leg = 0; leg < MOST_LEGS; leg++)
            sum[mu] += legs >> leg & 1 ? point[4 * leg + mu] : 0;
    }
    return minkowski(sum, sum);
}

double decay_momentum(double mass, double m1, double m2)
{
    const double s = mass * mass;
    return sqrt(fmax(s - (m1 + m2) * (m1 + m2), 0) * (s - (m1 - m2) * (m1 - m2))) / (2 * mass);
}

/* Widths are large, so that few points find the volume under the tails of a resonance. */
#define BROAD .widths = {{23, 40}, {24, 30}, {25, 50}, {6, 60}}

static const scenario VARIED[] = {
    {"e- e+ > e- e+", 100, BROAD},
    {"w+ w- > z h", 400, BROAD},
    {"e- e+ > mu- mu+ a", 130, BROAD},
    {"u d~ > w+ g g", 200, BROAD},
    {"g g > t t~ g", 500, BROAD},
    {"e- e+ > e- ve~ u d~", 190, BROAD},
    {"e- e+ > b b~ w+ w-", 330, BROAD, .excluded = {22, 12}},
    {"w+ w- > z z h", 450, BROAD, .excluded = {23, 25}},
    /* Beams that can decay, so that a space-like line meets its pole. */
    {"t a > b w+ h", 400, BROAD, .excluded = {5, 22}},
    {"e- z > e- mu- mu+", 160, BROAD, .masses = {{11, 10}, {13, 20}}, .excluded = {25}},
    {"t > b e+ ve", BROAD},
    {"h > e- e+ ta- ta+", BROAD},
    {"h > w+ w- z z", BROAD, .masses = {{25, 500}}, .excluded = {23}},
    /* The default widths: resonances that do not fit, that have a tail, or a soft neighbour. */
    {.process = "h > e- e+ mu- mu+"},
    {.process = "e- e+ > mu- vm~ u d~", .sqrt_s = 140},
    {.process = "e- e+ > vm vm~ a", .sqrt_s = 85},
    {.process = "u d~ > e+ ve g", .sqrt_s = 300},
};

static char under_way[200];

static void check_settings(mapping_case *c, uint64_t diagram, void (*check)(const mapping_case *))
{
    static const unsigned REFINEMENTS[] = {PHG_REFINE_NONE, PHG_REFINE_PEAKS,
                                           PHG_REFINE_MASSES_FIRST, PHG_REFINE_ALL};
    static const double EXPONENTS[] = {0, 0.5, 1 - 1e-12, 1, 2};
    for (size_t i = 0; i < PHG_COUNT_OF(REFINEMENTS); i++)
        for (size_t k = 0; k < PHG_COUNT_OF(EXPONENTS); k++) {
            c->exponent = EXPONENTS[k];
            (void)snprintf(under_way, sizeof under_way,
                           "%s, diagram %d, refinements %u, exponent %.13g", c->scenario->process,
                           (int)diagram, REFINEMENTS[i], c->exponent);
            assert_ok(phg_mapping_set_refinements(c->mapping, REFINEMENTS[i]));
            assert_ok(phg_mapping_set_exponent(c->mapping, c->exponent));
            check(c);
        }
}

void for_each_mapping(void (*check)(const mapping_case *))
{
    gsl_rng *rng = make_rng(1);
    for (const scenario *s = VARIED; s < VARIED + PHG_COUNT_OF(VARIED); s++) {
        phg_process *process = process_of(s);
        for (uint64_t diagram = 0; diagram < phg_process_diagram_count(process); diagram++) {
            mapping_case c = {.scenario = s, .process = process, .rng = rng};
            assert_ok(phg_mapping_create(process, diagram, NULL, &c.mapping));
            check_settings(&c, diagram, check);
            phg_mapping_destroy(c.mapping);
        }
        phg_process_destroy(process);
    }
    gsl_rng_free(rng);
    under_way[0] = 0;
}

int name_failed_mapping(void **state)
{
    (void)state;
    if (under_way[0])
        print_error("at %s\n", under_way);
    under_way[0] = 0;
    return 0;
}
