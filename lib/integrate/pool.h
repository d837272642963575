/* Runs numbered tasks on several threads, with a result that does not depend on how many. Tasks
 * are worked on in any order, and then committed one at a time in the order of their numbers. */
#ifndef PHG_INTEGRATE_POOL_H
#define PHG_INTEGRATE_POOL_H

#include <stdbool.h>

#include "core/status.h"

typedef struct {
    void *context;
    uint64_t first_task, end_task;
    /* Leaves the result with the worker. */
    phg_status (*work)(void *context, size_t worker, uint64_t task);
    /* Takes it from there. Setting `*stop` discards the tasks after this one. */
    phg_status (*commit)(void *context, size_t worker, uint64_t task, bool *stop);
} phg_job;

/* Worker 0 is the calling thread. It gets the status and the message of the first task to fail. */
phg_status phg_pool_run(const phg_job *job, size_t workers);

#endif
