/* A loop over unweighted events, with no file: the forward-backward asymmetry of e- e+ > mu- mu+
 * below the Z peak, and the first event in full.
 *
 *     cc event_loop.c $(pkg-config --cflags --libs phegas)
 */
#include <stdio.h>
#include <stdlib.h>

#include <phegas/phegas.h>

static const char CARD[] = "process = e- e+ > mu- mu+\n"
                           "sqrt_s  = 70\n";

enum { BATCHES = 100, BATCH_SIZE = 1000, MUON = 13 };

static void print_first_event(const phg_events *events)
{
    puts("  pdg role helicity         E        px        py        pz");
    for (size_t row = 0; row < (size_t)phg_events_sizes(events)[0]; row++) {
        const double *p = phg_events_momenta(events) + 4 * row;
        printf("%5d %4d %8d %9.4f %9.4f %9.4f %9.4f\n", phg_events_pdgs(events)[row],
               phg_events_roles(events)[row], phg_events_helicities(events)[row], p[0], p[1], p[2],
               p[3]);
    }
}

/* Adds each weight to sums[0] if the muon goes backward, and else to sums[1]. Even unweighted
 * events have a weight, since a few of them lie above the maximum. */
static void count_directions(const phg_events *events, double sums[2])
{
    const size_t rows = phg_events_row_count(events);
    const int *pdgs = phg_events_pdgs(events);
    const double *momenta = phg_events_momenta(events);
    for (size_t i = 0; i < phg_events_count(events); i++)
        for (size_t row = i * rows; row < (i + 1) * rows; row++)
            if (pdgs[row] == MUON)
                sums[momenta[4 * row + 3] > 0] += phg_events_weights(events)[i];
}

static phg_status loop(phg_generator *generator, phg_events *events)
{
    double sums[2] = {0, 0};
    for (int batch = 0; batch < BATCHES; batch++) {
        const phg_status status = phg_generator_fill(generator, BATCH_SIZE, events);
        if (status != PHG_OK)
            return status;
        if (batch == 0)
            print_first_event(events);
        count_directions(events, sums);
    }
    printf("asymmetry: %.4f\n", (sums[1] - sums[0]) / (sums[1] + sums[0]));
    return PHG_OK;
}

int main(void)
{
    phg_run *run = NULL;
    phg_integrator *integrator = NULL;
    phg_generator *generator = NULL;
    phg_events *events = NULL;
    const int succeeded = phg_run_create(&run) == PHG_OK &&
                          phg_run_read_text(run, "CARD", CARD) == PHG_OK &&
                          phg_run_make_integrator(run, &integrator) == PHG_OK &&
                          phg_integrator_run(integrator) == PHG_OK &&
                          phg_generator_create(integrator, &generator) == PHG_OK &&
                          phg_events_create(&events) == PHG_OK && loop(generator, events) == PHG_OK;
    if (!succeeded)
        fprintf(stderr, "%s\n", phg_error_message());
    phg_events_destroy(events);
    phg_generator_destroy(generator);
    phg_integrator_destroy(integrator);
    phg_run_destroy(run);
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}
