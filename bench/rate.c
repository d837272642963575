/* How many amplitudes, or points with their density, the library makes in a second, for a size of
 * batch and a number of threads. Each thread has a clone of the handle, and goes round its own pool
 * of distinct points. Making the pool and its random numbers is not timed.
 *
 * The task "setup" only makes the process, its channels and the plan of its exact amplitude. */
#include <inttypes.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support.h"

/* More momenta than fit into the first-level cache, and few enough not to show in the memory. */
enum { POOL = 2048 };

/* The clock is read once in this many points, or in each batch, so that it costs nothing. */
enum { POINTS_PER_READING = 64 };

typedef struct {
    phg_amplitude *amplitude; /* NULL if the task is to make points */
    phg_channelset *channels; /* NULL if it is to compute amplitudes */
    phg_sums sums;
    size_t legs, batch;
    double seconds;
    double *uniforms, *momenta, *results;
    double rate;
    pthread_t thread;
} worker;

static void perform(const worker *w, size_t first)
{
    double *momenta = w->momenta + 4 * w->legs * first;
    if (w->channels)
        check(phg_channelset_generate(w->channels, w->batch,
                                      w->uniforms + phg_channelset_dimension(w->channels) * first,
                                      momenta, w->results));
    else
        check(phg_amplitude_sample(w->amplitude, w->sums, w->batch, momenta, NULL,
                                   w->uniforms + w->legs * first, w->results));
}

static void *work(void *argument)
{
    worker *w = argument;
    perform(w, 0);
    const size_t period = POOL - POOL % w->batch;
    const double start = now();
    size_t done = 0;
    double elapsed = 0;
    do {
        for (const size_t goal = done + POINTS_PER_READING; done < goal; done += w->batch)
            perform(w, done % period);
        elapsed = now() - start;
    } while (elapsed < w->seconds);
    w->rate = (double)done / elapsed;
    return NULL;
}

/* Clones the handle of `w`, and fills its pool. Amplitudes get flat momenta. */
static void equip(worker *w, phg_run *card, const phg_process *process, phg_channelset *source)
{
    const size_t uniforms = POOL * (phg_channelset_dimension(source) + w->legs);
    w->uniforms = allocate(uniforms, sizeof *w->uniforms);
    w->results = allocate(POOL, sizeof *w->results);
    w->momenta = make_momenta(card, process, POOL);
    unsigned short state[3] = {1, 2, 3};
    for (size_t i = 0; i < uniforms; i++)
        w->uniforms[i] = erand48(state);
    if (w->amplitude) {
        check(phg_amplitude_clone(w->amplitude, &w->amplitude));
        check(phg_channelset_generate(source, POOL, w->uniforms, w->momenta, w->results));
    } else {
        check(phg_channelset_clone(source, &w->channels));
    }
}

static double measure(const worker *model, size_t threads, phg_run *card,
                      const phg_process *process, phg_channelset *channels)
{
    if (model->amplitude)
        check(phg_channelset_set_kind(channels, PHG_CHANNELS_FLAT));
    worker *workers = allocate(threads, sizeof *workers);
    for (size_t i = 0; i < threads; i++) {
        workers[i] = *model;
        equip(&workers[i], card, process, channels);
    }
    for (size_t i = 0; i < threads; i++)
        if (pthread_create(&workers[i].thread, NULL, work, &workers[i]) != 0)
            fail("a thread could not be started");
    double rate = 0;
    for (worker *w = workers; w < workers + threads; w++) {
        pthread_join(w->thread, NULL);
        rate += w->rate;
        phg_amplitude_destroy(w->amplitude);
        phg_channelset_destroy(w->channels);
        free(w->uniforms);
        free(w->momenta);
        free(w->results);
    }
    free(workers);
    return rate;
}

/* PHG_SUMS_AUTO for the task that needs no amplitude. */
static phg_sums sums_of(const char *task)
{
    if (strcmp(task, "exact") == 0 || strcmp(task, "setup") == 0)
        return PHG_SUMS_EXACT;
    if (strcmp(task, "sampled") == 0)
        return PHG_SUMS_SAMPLED;
    if (strcmp(task, "sampled_helicities") == 0)
        return PHG_SUMS_SAMPLED_HELICITIES;
    if (strcmp(task, "points") != 0)
        fail("the task must be exact, sampled, sampled_helicities, points or setup");
    return PHG_SUMS_AUTO;
}

int main(int count, char **words)
{
    if (count < 6)
        fail("usage: rate TASK SECONDS BATCH THREADS CARD [key=value ...]");
    const double start = now();
    worker model = {.sums = sums_of(words[1]),
                    .seconds = number_of(words[2]),
                    .batch = (size_t)number_of(words[3])};
    const size_t threads = (size_t)number_of(words[4]);
    if (model.batch < 1 || model.batch > POOL || threads < 1)
        fail("it takes a batch of 1 to 2048 points, and at least one thread");
    phg_run *card = read_card(words + 5);
    phg_process *process = NULL;
    phg_channelset *channels = NULL;
    double operations = 0;
    check(phg_run_make_process(card, &process));
    check(phg_run_make_channelset(card, &channels));
    if (model.sums != PHG_SUMS_AUTO) {
        check(phg_run_make_amplitude(card, &model.amplitude));
        check(phg_amplitude_prepare(model.amplitude, model.sums, &operations));
    }
    model.legs = phg_process_leg_count(process);
    const double setup_seconds = now() - start;
    const bool is_timed = strcmp(words[1], "setup") != 0;
    const double rate = is_timed ? measure(&model, threads, card, process, channels) : 0;
    printf("{\"process\": \"%s\", \"diagrams\": %" PRIu64 ", \"operations\": %.0f, "
           "\"setup_seconds\": %.6g, \"per_second\": %.6g}\n",
           phg_process_text(process), phg_process_diagram_count(process), operations, setup_seconds,
           rate);
    phg_amplitude_destroy(model.amplitude);
    phg_channelset_destroy(channels);
    phg_process_destroy(process);
    phg_run_destroy(card);
    return 0;
}
