/* The three steps of the method, driven by hand, for e- e+ > mu- vm~ u d~ at 190 GeV. The
 * parameters and cuts are those of examples/cards/paper_1.card, whose result is 605.59(10) fb.
 *
 *     cc three_steps.c $(pkg-config --cflags --libs phegas) -lm
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <phegas/phegas.h>

enum { LEGS = 6, BATCH = 1000, TRAINING_ROUNDS = 10, W = 24, Z = 23 };

static const double SQRT_S = 190;
static const double FB_GEV2 = 0.3893793721e12; /* (hbar c)^2 */

static void check(phg_status status)
{
    if (status != PHG_OK) {
        fprintf(stderr, "%s\n", phg_error_message());
        exit(EXIT_FAILURE);
    }
}

/* The library draws no random numbers here: any generator will do. This is Knuth's for MMIX. */
static double *draw_uniforms(size_t count)
{
    static uint64_t state = 1;
    double *uniforms = malloc(count * sizeof *uniforms);
    if (!uniforms)
        abort();
    for (size_t i = 0; i < count; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        uniforms[i] = ldexp((double)(state >> 11), -53);
    }
    return uniforms;
}

static void define_physics(phg_process **process, phg_cuts **cuts)
{
    phg_model *model = NULL;
    check(phg_model_create(&model));
    check(phg_model_set_width_scheme(model, PHG_WIDTHS_FIXED));
    check(phg_model_set_alpha_inverse(model, 128.07));
    check(phg_model_set_mass(model, Z, 91.1888));
    check(phg_model_set_width(model, Z, 2.4974));
    check(phg_model_set_mass(model, W, 80.23));
    check(phg_model_set_width(model, W, 2.033));
    check(phg_process_create(model, "e- e+ > mu- vm~ u d~", process));
    check(phg_cuts_create(model, cuts));
    check(phg_cuts_add(*cuts, "mass(u, d~) > 10"));
    check(phg_cuts_add(*cuts, "abs_cos_theta(q) < 0.9"));
    check(phg_cuts_add(*cuts, "cos_angle(u, d~) < 0.9"));
    check(phg_cuts_add(*cuts, "energy(q) > 20"));
    phg_model_destroy(model);
}

/* Steps 1 and 2: a diagram becomes a mapping, which gives points with their density. */
static void show_one_mapping(const phg_process *process)
{
    phg_mapping *mapping = NULL;
    check(phg_mapping_create(process, 0, NULL, &mapping));
    double *uniforms = draw_uniforms(phg_mapping_dimension(mapping));
    double momenta[LEGS * 4];
    double density = 0;
    check(phg_process_incoming_from_sqrt_s(process, SQRT_S, momenta));
    check(phg_mapping_generate(mapping, 1, uniforms, momenta, &density));
    for (const double *p = momenta; p < momenta + sizeof momenta / sizeof *p; p += 4)
        printf("%10.4f %10.4f %10.4f %10.4f\n", p[0], p[1], p[2], p[3]);
    printf("density as generated: %.10e\n", density);
    check(phg_mapping_density(mapping, 1, momenta, &density));
    printf("density from the momenta: %.10e\n", density);
    free(uniforms);
    phg_mapping_destroy(mapping);
}

typedef struct {
    double points, sum, sum_of_squares;
} tally;

/* Step 3: weighs one batch from all channels, and lets them learn from it. */
static void sample(const double *beams, phg_channelset *channels, phg_amplitude *amplitude,
                   tally *weights)
{
    static double momenta[BATCH * LEGS * 4];
    double density[BATCH];
    double integrand[BATCH];
    unsigned char passed[BATCH];
    const size_t size = sizeof momenta / sizeof *momenta / BATCH;
    for (size_t i = 0; i < BATCH; i++)
        memcpy(momenta + i * size, beams, 8 * sizeof *beams);
    double *uniforms = draw_uniforms(BATCH * phg_channelset_dimension(channels));
    check(phg_channelset_generate(channels, BATCH, uniforms, momenta, density));
    free(uniforms);

    /* Only the points that pass need a matrix element, but all count as trials. */
    check(phg_channelset_apply_cuts(channels, BATCH, momenta, passed));
    size_t kept = 0;
    for (size_t i = 0; i < BATCH; i++) {
        if (passed[i]) {
            memmove(momenta + kept * size, momenta + i * size, size * sizeof *momenta);
            density[kept++] = density[i];
        }
    }
    check(phg_amplitude_evaluate(amplitude, kept, momenta, NULL, integrand));
    check(phg_channelset_accumulate(channels, kept, momenta, integrand));
    weights->points += BATCH;
    for (size_t i = 0; i < kept; i++) {
        const double weight = FB_GEV2 / (2 * SQRT_S * SQRT_S) * integrand[i] / density[i];
        weights->sum += weight;
        weights->sum_of_squares += weight * weight;
    }
}

int main(void)
{
    phg_process *process = NULL;
    phg_cuts *cuts = NULL;
    define_physics(&process, &cuts);
    show_one_mapping(process);

    phg_amplitude *amplitude = NULL;
    phg_channelset *channels = NULL;
    double beams[2 * 4];
    check(phg_amplitude_create(process, &amplitude));
    check(phg_channelset_create(process, cuts, &channels));
    check(phg_process_incoming_from_sqrt_s(process, SQRT_S, beams));

    /* The result comes from the last round alone, whose points have trained nothing. */
    for (int round = 0; round <= TRAINING_ROUNDS; round++) {
        const int is_last = round == TRAINING_ROUNDS;
        tally weights = {0};
        for (int batch = 0; batch < (is_last ? 100 : 10); batch++)
            sample(beams, channels, amplitude, &weights);
        const double mean = weights.sum / weights.points;
        const double variance = weights.sum_of_squares / weights.points - mean * mean;
        printf("%s: %.2f +- %.2f fb\n", is_last ? "cross section" : "training", mean,
               sqrt(variance / (weights.points - 1)));
        check(phg_channelset_adapt(channels));
    }

    phg_channelset_destroy(channels);
    phg_amplitude_destroy(amplitude);
    phg_cuts_destroy(cuts);
    phg_process_destroy(process);
    return 0;
}
