/* The events of phegas run: from the generator to every file, a batch at a time. */
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "command.h"

/* Batches double while they take less than this, so that progress and signals are seen soon. */
static const double BATCH_SECONDS = 0.1;

/* Enough to keep many threads busy, and still only a few megabytes. */
enum { LARGEST_BATCH = 4096 };

static const int STOP_SIGNALS[] = {SIGHUP, SIGINT, SIGTERM};

static volatile sig_atomic_t caught_signal;

static void note_signal(int number)
{
    caught_signal = number;
}

/* So that unfinished files can be removed first. The same signal again ends the command at once,
 * and one that is ignored, as under nohup, stays so. */
static void handle_stop_signals(void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESETHAND | SA_RESTART};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < sizeof STOP_SIGNALS / sizeof *STOP_SIGNALS; i++) {
        struct sigaction earlier;
        if (sigaction(STOP_SIGNALS[i], NULL, &earlier) == 0 && earlier.sa_handler != SIG_IGN)
            sigaction(STOP_SIGNALS[i], &action, NULL);
    }
}

static void warn_if_given(const job *work, const char *key, const char *text)
{
    if (origin_of(work, key))
        fprintf(stderr, "phegas: warning: %s: %s %s\n", origin_of(work, key), key, text);
}

void warn_of_idle_event_keys(const job *work)
{
    static const char *const KEYS[] = {"output", "weighting", "allowed_excess", "calibration"};
    if (phg_run_event_count(work->card) == 0)
        for (size_t i = 0; i < sizeof KEYS / sizeof *KEYS; i++)
            warn_if_given(work, KEYS[i], "has no effect: no events are asked for");
    else if (phg_run_writer_count(work->card) == 0)
        warn_if_given(work, "events", "are made but not kept: name a file, as in output=a.lhe.gz");
}

static outcome fill_files(const job *work, phg_events *batch, size_t files, phg_writer **writers)
{
    const uint64_t wanted = phg_run_event_count(work->card);
    const bool shows_progress = isatty(STDERR_FILENO);
    for (size_t i = 0; i < files; i++)
        COMPUTE(phg_run_make_writer(work->card, i, work->generator, &writers[i]));
    size_t size = 1;
    for (uint64_t done = 0; done < wanted; done += phg_events_count(batch)) {
        if (caught_signal)
            return complain(RUN_FAILED, "interrupted: no event file is written");
        if (shows_progress)
            print_event_progress(done, wanted);
        const double start = clock_seconds();
        COMPUTE(phg_generator_fill(work->generator, wanted - done < size ? wanted - done : size,
                                   batch));
        for (size_t i = 0; i < files; i++)
            COMPUTE(phg_writer_write(writers[i], batch));
        if (size < LARGEST_BATCH && clock_seconds() - start < BATCH_SECONDS)
            size *= 2;
    }
    for (size_t i = 0; i < files; i++)
        COMPUTE(phg_writer_finish(writers[i]));
    return DONE;
}

static outcome write_events(const job *work)
{
    const size_t files = phg_run_writer_count(work->card);
    phg_writer **writers = calloc(files + 1, sizeof(phg_writer *));
    if (!writers)
        return out_of_memory();
    phg_events *batch = NULL;
    outcome result = check(phg_events_create(&batch), RUN_FAILED);
    if (result == DONE)
        result = fill_files(work, batch, files, writers);
    for (size_t i = 0; i < files; i++)
        phg_writer_destroy(writers[i]);
    free(writers);
    phg_events_destroy(batch);
    return result;
}

outcome make_events(job *work)
{
    if (phg_run_event_count(work->card) == 0)
        return DONE;
    COMPUTE(phg_integrator_set_progress(work->integrator, NULL, NULL));
    COMPUTE(phg_run_make_generator(work->card, work->integrator, &work->generator));
    if (isatty(STDERR_FILENO))
        print_event_progress(0, phg_run_event_count(work->card));
    outcome result = check(phg_generator_prepare(work->generator), RUN_FAILED);
    handle_stop_signals(note_signal);
    if (result == DONE)
        result = write_events(work);
    handle_stop_signals(SIG_DFL);
    clear_progress();
    if (caught_signal)
        raise(caught_signal);
    if (result != DONE) {
        phg_generator_destroy(work->generator);
        work->generator = NULL;
    }
    return result;
}
