/* Models with particles of the caller's own, and integrators for them. */
#ifndef TESTS_PHASESPACE_NEW_PHYSICS_H
#define TESTS_PHASESPACE_NEW_PHYSICS_H

#include "integrate/runs.h"

typedef struct {
    const char *name, *anti_name;
    int pdg, colour;
    double spin, mass, width;
} particle;

/* The lists end at an entry that is left out. No diagram has an electroweak vertex. */
typedef struct {
    particle particles[4];
    const char *vertices[6];
    int excluded[3];
    const char *process;
    double sqrt_s;
} new_physics;

static inline phg_model *new_model(const new_physics *n)
{
    phg_model *model = make_model(PHG_WIDTHS_FIXED);
    for (const particle *p = n->particles; p < n->particles + 4 && p->name; p++) {
        assert_ok(phg_model_add_particle(model, p->name, p->anti_name, p->pdg, p->mass, p->width));
        assert_ok(phg_model_set_colour(model, p->pdg, p->colour));
        assert_ok(phg_model_set_spin(model, p->pdg, p->spin));
    }
    for (size_t i = 0; i < PHG_COUNT_OF(n->vertices) && n->vertices[i]; i++)
        assert_ok(phg_model_add_vertex(model, n->vertices[i], PHG_COUPLING_OWN));
    for (size_t i = 0; i < PHG_COUNT_OF(n->excluded) && n->excluded[i]; i++)
        assert_ok(phg_model_exclude(model, n->excluded[i]));
    assert_ok(phg_model_set_max_order(model, PHG_COUPLING_QED, 0));
    return model;
}

static inline phg_integrator *new_integrator(const new_physics *n, phg_channel_kind kind,
                                             phg_matrix_element_fn square, const void *user_data)
{
    phg_model *model = new_model(n);
    phg_process *process = make_process(model, n->process);
    phg_channelset *channels = NULL;
    assert_ok(phg_channelset_create(process, NULL, &channels));
    assert_ok(phg_channelset_set_kind(channels, kind));
    phg_integrator *integrator = integrator_with(&(scenario){.sqrt_s = n->sqrt_s}, channels, 20000);
    assert_ok(phg_integrator_set_matrix_element(integrator, square, (void *)user_data));
    phg_process_destroy(process);
    phg_model_destroy(model);
    return integrator;
}

/* The squared propagator of a particle that decays into the `legs` of a point. */
static inline double peak_of(const particle *p, const double *point, uint32_t legs)
{
    double sum[4];
    const double gap = add_legs(point, legs, sum) - p->mass * p->mass;
    return 1 / (gap * gap + pow(p->mass * p->width, 2));
}

/* Two gluinos, which each decay through a squark into two quarks and a neutralino. The squarks have
 * the same mass and width. */
static const new_physics CASCADE = {
    .particles = {{"go", NULL, 1000021, 8, 0.5, 800, 0.08},
                  {"ul", "ul~", 1000002, 3, 0, 500, 0.05},
                  {"dl", "dl~", 1000001, 3, 0, 500, 0.05},
                  {"n1", NULL, 1000022, 1, 0.5, 100, 0}},
    .vertices = {"g go go", "go > ul u~", "go > dl d~", "ul > u n1", "dl > d n1"},
    .excluded = {1, 2},
    .process = "g g > u~ u n1 d d~ n1",
    .sqrt_s = 2000};

/* Nothing but the peaks of go > u~ (ul > u n1) and go > d (dl~ > d~ n1). */
static inline int cascade_square(void *user_data, const phg_batch *circumstances, size_t count,
                                 const double *momenta, double *squares)
{
    (void)user_data, (void)circumstances;
    const particle *p = CASCADE.particles;
    for (size_t i = 0; i < count; i++, momenta += (size_t)8 * 4)
        squares[i] = peak_of(p, momenta, 0x1c) * peak_of(p + 1, momenta, 0x18) *
                     peak_of(p, momenta, 0xe0) * peak_of(p + 2, momenta, 0xc0);
    return 0;
}

#endif
