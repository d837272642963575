/* Trains once, runs three independent jobs from that state, and merges them. Each step could be a
 * process of its own. It leaves its states, events and a plot in the working folder.
 *
 *     cc jobs.c $(pkg-config --cflags --libs phegas)
 */
#include <stdio.h>
#include <stdlib.h>

#include <phegas/phegas.h>

static const char CARD[] = "process = e- e+ > mu- mu+\n"
                           "exclude = z\n"
                           "sqrt_s  = 10\n"
                           "points  = 5e4\n";

static const char *const STATES[] = {"job0.phg", "job1.phg", "job2.phg"};
static const char *const FILES[] = {"job0.lhe", "job1.lhe", "job2.lhe"};
enum { JOBS = sizeof STATES / sizeof *STATES };

static void check(phg_status status)
{
    if (status != PHG_OK) {
        fprintf(stderr, "%s\n", phg_error_message());
        exit(EXIT_FAILURE);
    }
}

/* A state brings no settings, so every step sets up the same. */
static phg_integrator *set_up(phg_histogram **angle)
{
    phg_run *run = NULL;
    phg_integrator *integrator = NULL;
    check(phg_run_create(&run));
    check(phg_run_read_text(run, "CARD", CARD));
    check(phg_run_make_integrator(run, &integrator));
    phg_run_destroy(run);
    const phg_process *process = phg_integrator_process(integrator);
    check(phg_histogram_create(process, "cos_theta(mu-)", 20, -1, 1, angle));
    check(phg_histogram_attach(*angle, integrator));
    return integrator;
}

static void train(phg_integrator *integrator, phg_state *state)
{
    phg_generator *generator = NULL;
    check(phg_integrator_train(integrator));
    check(phg_generator_create(integrator, &generator));
    check(phg_generator_prepare(generator));
    check(phg_integrator_save(integrator, state));
    check(phg_generator_save(generator, state));
    check(phg_state_write_file(state, "trained.phg"));
    phg_generator_destroy(generator);
}

static void write_events(phg_generator *generator, const char *path, phg_state *state)
{
    phg_writer *writer = NULL;
    phg_events *events = NULL;
    check(phg_writer_create(generator, path, &writer));
    check(phg_events_create(&events));
    for (int batch = 0; batch < 10; batch++) {
        check(phg_generator_fill(generator, 100, events));
        check(phg_writer_write(writer, events));
    }
    check(phg_writer_finish(writer));
    check(phg_writer_save(writer, state));
    phg_events_destroy(events);
    phg_writer_destroy(writer);
}

static void run_job(phg_integrator *integrator, phg_state *state, size_t job)
{
    phg_generator *generator = NULL;
    check(phg_state_read_file(state, "trained.phg"));
    check(phg_integrator_set_seed(integrator, 100 + job));
    check(phg_integrator_load_training(integrator, state));
    check(phg_integrator_run(integrator));
    check(phg_generator_create(integrator, &generator));
    check(phg_generator_load_training(generator, state));
    write_events(generator, FILES[job], state);
    check(phg_integrator_save(integrator, state));
    check(phg_state_write_file(state, STATES[job]));
    phg_generator_destroy(generator);
}

static void merge(phg_integrator *integrator, phg_state *state, const phg_histogram *angle)
{
    phg_merger *merger = NULL;
    check(phg_merger_create(&merger));
    for (size_t job = 0; job < JOBS; job++) {
        check(phg_state_read_file(state, STATES[job]));
        check(phg_integrator_merge(integrator, state));
        check(phg_merger_add(merger, state, NULL));
    }
    check(phg_merger_write(merger, integrator, "all.lhe"));
    check(phg_histogram_write(1, &angle, "angle.svg"));
    printf("cross section: %.3f +- %.3f pb\n", phg_integrator_value(integrator),
           phg_integrator_error(integrator));
    phg_merger_destroy(merger);
}

int main(void)
{
    for (size_t step = 0; step <= JOBS + 1; step++) {
        phg_histogram *angle = NULL;
        phg_state *state = NULL;
        phg_integrator *integrator = set_up(&angle);
        check(phg_state_create(&state));
        if (step == 0)
            train(integrator, state);
        else if (step <= JOBS)
            run_job(integrator, state, step - 1);
        else
            merge(integrator, state, angle);
        phg_state_destroy(state);
        phg_histogram_destroy(angle);
        phg_integrator_destroy(integrator);
    }
    return 0;
}
