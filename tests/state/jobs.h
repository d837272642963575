/* Whole runs from a card, and what is compared of them. */
#ifndef TESTS_STATE_JOBS_H
#define TESTS_STATE_JOBS_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "run/cards.h"
#include "support/folder.h"
#include "support/grid.h"

/* One with all that a state can hold: groups, members, beams, variations. It needs the set "toy".
 */
#define HADRONS                                                                                    \
    "process = p p > w+ j\nsqrt_s = 2000\npdf = toy\ncut = pt(j) > 30\nscale_variations = on\n"    \
    "points = 30000\ncalibration = 10000\nhistogram = pt(j) 10 0 200\n"

#define LEPTONS                                                                                    \
    "process = e- e+ > mu- mu+ a\nsqrt_s = 150\ncut = energy(a) > 5\ncut = abs_cos_theta(a) < "    \
    "0.9\n"                                                                                        \
    "cut = mass(mu-, mu+) > 10\ncut = angle(a, l) > 10\nprecision = 0.015\ncalibration = "         \
    "10000\nhistogram = energy(a) 10 0 80\n"

typedef struct {
    phg_run *run;
    phg_integrator *integrator;
    phg_histogram *histogram;
    phg_generator *generator;
    phg_writer *writer;
    phg_events *events;
} job;

/* `more` overrides the card. */
static inline job start_job(const char *card, const char *more)
{
    job j = {.run = make_run(card)};
    assert_ok(phg_run_read_override(j.run, more));
    assert_ok(phg_run_make_integrator(j.run, &j.integrator));
    assert_ok(phg_run_make_histogram(j.run, 0, &j.histogram));
    assert_ok(phg_histogram_attach(j.histogram, j.integrator));
    assert_ok(phg_events_create(&j.events));
    return j;
}

static inline void end_job(job *j)
{
    phg_events_destroy(j->events);
    phg_writer_destroy(j->writer);
    phg_generator_destroy(j->generator);
    phg_histogram_destroy(j->histogram);
    phg_integrator_destroy(j->integrator);
    phg_run_destroy(j->run);
    *j = (job){0};
}

/* Brings the job's file up to `total` events. It asserts nothing, so that any thread may call it.
 */
static inline phg_status write_events(job *j, const char *path, uint64_t total, size_t batch)
{
    phg_status status =
        j->generator ? PHG_OK : phg_run_make_generator(j->run, j->integrator, &j->generator);
    if (status == PHG_OK && !j->writer)
        status = phg_writer_create(j->generator, path, &j->writer);
    for (uint64_t done = 0;
         status == PHG_OK && (done = phg_generator_event_count(j->generator)) < total;) {
        status = phg_generator_fill(j->generator, total - done < batch ? total - done : batch,
                                    j->events);
        const phg_status writing = phg_writer_write(j->writer, j->events);
        status = status == PHG_OK ? writing : status;
    }
    return status;
}

static inline phg_status finish_job(job *j, const char *path, uint64_t total, size_t batch)
{
    phg_status status = phg_integrator_stage(j->integrator) == PHG_STAGE_IDLE
                            ? phg_integrator_run(j->integrator)
                            : phg_integrator_resume(j->integrator);
    if (status == PHG_OK)
        status = write_events(j, path, total, batch);
    return status == PHG_OK ? phg_writer_finish(j->writer) : status;
}

/* All handles that the job has. */
static inline phg_state *state_of(const job *j)
{
    phg_state *saved = NULL;
    assert_ok(phg_state_create(&saved));
    assert_ok(phg_integrator_save(j->integrator, saved));
    if (j->generator)
        assert_ok(phg_generator_save(j->generator, saved));
    if (j->writer)
        assert_ok(phg_writer_save(j->writer, saved));
    return saved;
}

/* Free them. */
static inline char *bytes_of(const phg_state *saved)
{
    char *bytes = malloc(phg_state_size(saved));
    assert_ok(phg_state_write_buffer(saved, phg_state_size(saved), bytes));
    return bytes;
}

/* Bit for bit, and through the getters, so that nothing hides what a state might leave out. */
static inline void assert_same_result(const job *a, const job *b)
{
    const phg_integrator *x = a->integrator;
    const phg_integrator *y = b->integrator;
    assert_true(phg_integrator_value(x) > 0);
    assert_near(phg_integrator_value(x), phg_integrator_value(y), 0);
    assert_near(phg_integrator_error(x), phg_integrator_error(y), 0);
    assert_near(phg_integrator_efficiency(x), phg_integrator_efficiency(y), 0);
    assert_near(phg_integrator_variation_value(x, 1), phg_integrator_variation_value(y, 1), 0);
    assert_near(phg_integrator_subprocess_error(x, 1), phg_integrator_subprocess_error(y, 1), 0);
    assert_int_equal(phg_integrator_points(x), phg_integrator_points(y));
    assert_int_equal(phg_integrator_training_points(x), phg_integrator_training_points(y));
    assert_int_equal(phg_integrator_sums(x), phg_integrator_sums(y));
    for (size_t bin = 0; bin < phg_histogram_bin_count(a->histogram); bin++) {
        assert_near(phg_histogram_value(a->histogram, bin), phg_histogram_value(b->histogram, bin),
                    0);
        assert_near(phg_histogram_error(a->histogram, bin), phg_histogram_error(b->histogram, bin),
                    0);
    }
    assert_near(phg_generator_excess(a->generator), phg_generator_excess(b->generator), 0);
    assert_int_equal(phg_generator_trials(a->generator), phg_generator_trials(b->generator));
}

static inline void assert_same_file(const char *first, const char *second)
{
    FILE *files[2] = {fopen(first, "rb"), fopen(second, "rb")};
    assert_true(files[0] && files[1]);
    size_t length = 0;
    for (int byte = 0; byte != EOF; length++) {
        byte = fgetc(files[0]);
        if (byte != fgetc(files[1]))
            fail_msg("%s and %s differ at byte %zu", first, second, length);
    }
    assert_true(length > 1000);
    fclose(files[0]);
    fclose(files[1]);
}

/* Runs the tests in a folder that has the toy set. */
#define RUN_JOB_TESTS(tests)                                                                       \
    enter_new_folder();                                                                            \
    write_toy_set("toy", NULL);                                                                    \
    const int failed = RUN_TESTS(tests);                                                           \
    remove_toy_set("toy");                                                                         \
    leave_folder();                                                                                \
    return failed

#endif
