/* A process with its energy, cuts and model, and batches of points drawn for it. */
#ifndef TESTS_PHASESPACE_SCENARIO_H
#define TESTS_PHASESPACE_SCENARIO_H

#include "support/support.h"

enum { MOST_LEGS = 12 };

/* Entries that are left out are 0, and change nothing. */
typedef struct {
    const char *process;
    double sqrt_s;
    const char *cuts[6];
    struct {
        int pdg;
        double value;
    } masses[3], widths[4];
    int excluded[3];
} scenario;

phg_model *model_of(const scenario *s);
phg_process *process_of(const scenario *s);
phg_cuts *cuts_of(const scenario *s);
phg_channelset *channels_of(const scenario *s, phg_channel_kind kind, unsigned refinements);

typedef struct {
    size_t count, legs, incoming, dimension;
    double *uniforms, *momenta, *density;
} batch;

/* Random uniforms, and incoming momenta that collide at rest. */
batch make_batch(gsl_rng *rng, const phg_process *process, double sqrt_s, size_t count,
                 size_t dimension);
void free_batch(batch *b);

static inline double *momenta_of(const batch *b, size_t point)
{
    return b->momenta + 4 * b->legs * point;
}

typedef enum { AT_REST, ALONG_Z, REVERSED, ANYWHERE, FRAME_COUNT } frame;

/* Takes `count` four-vectors to a random frame of this kind. REVERSED is ALONG_Z, turned over. */
void move_to_frame(gsl_rng *rng, frame kind, size_t count, double *momenta);

/* Gives each point an energy of its own, up to 1.2 `sqrt_s`, and a frame of its own. */
void vary_collisions(gsl_rng *rng, const phg_process *process, double sqrt_s, batch *b);

/* Writes the sum of the momenta of these legs of a point to `sum`[4], and returns its square. */
double add_legs(const double *point, uint32_t legs, double *sum);

/* The size of the momenta of a two-body decay. */
double decay_momentum(double mass, double m1, double m2);

/* A mapping of one of a list of processes that has every kind of line and vertex. */
typedef struct {
    const scenario *scenario;
    const phg_process *process;
    phg_mapping *mapping;
    double exponent;
    gsl_rng *rng;
} mapping_case;

/* Calls `check` for every diagram of those processes, in both orderings, with and without the
 * other refinements, and for exponents from 0 to 2. */
void for_each_mapping(void (*check)(const mapping_case *));

/* Says which of them was under way, if a test failed. A teardown function. */
int name_failed_mapping(void **state);
#define MAPPING_TEST(name) cmocka_unit_test_teardown(name, name_failed_mapping)

#endif
