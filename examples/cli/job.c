/* The handles of one call of the command, and the questions that several subcommands ask. */
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "command.h"

outcome check(phg_status status, outcome failure)
{
    if (status == PHG_OK)
        return DONE;
    return complain(status == PHG_ERROR_MEMORY ? RUN_FAILED : failure, "%s", phg_error_message());
}

const char *origin_of(const job *work, const char *key)
{
    for (size_t i = 0; i < phg_run_setting_count(work->card); i++)
        if (strcmp(phg_run_setting_key(work->card, i), key) == 0)
            return phg_run_setting_origin(work->card, i);
    return NULL;
}

bool is_decay(const job *work)
{
    return phg_process_incoming_count(work->process) == 1;
}

outcome make_histograms(job *work)
{
    const size_t count = phg_run_histogram_count(work->card);
    work->histograms = calloc(count + 1, sizeof(phg_histogram *));
    if (!work->histograms)
        return out_of_memory();
    work->histogram_count = count;
    for (size_t i = 0; i < count; i++)
        SET_UP(phg_run_make_histogram(work->card, i, &work->histograms[i]));
    return DONE;
}

void free_job(job *work)
{
    for (size_t i = 0; i < work->histogram_count; i++)
        phg_histogram_destroy(work->histograms[i]);
    free(work->histograms);
    free(work->shares);
    phg_generator_destroy(work->generator);
    phg_integrator_destroy(work->integrator);
    phg_channelset_destroy(work->channels);
    phg_amplitude_destroy(work->amplitude);
    phg_cuts_destroy(work->cuts);
    phg_process_destroy(work->process);
    phg_model_destroy(work->model);
    phg_run_destroy(work->card);
}

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
