/* A team works in rounds. Rank r takes every rank_count-th task from the r-th on, and then all
 * exchange their outcomes. The size of a round follows from what all ranks know, so that they agree
 * on it without asking, and it has no effect on the result. */
#include "integrate/dispatch.h"

#include <math.h>

/* With this many tasks for each thread, the wait for the slowest rank is a small part of a round.
 */
static const double MOST_TASKS = 32;

/* A job may stop within a round, so that is at most this part of what was done before. */
static const double LARGEST_WASTE = 1.0 / 16;

/* Of all outcomes of a round, unless one task for each thread gives more. */
static const double MOST_BYTES = 64e6;

void phg_dispatcher_forget(phg_dispatcher *dispatcher)
{
    dispatcher->backlog.count = dispatcher->taken = 0;
}

void phg_dispatcher_free(phg_dispatcher *dispatcher)
{
    free(dispatcher->backlog.at);
    free(dispatcher->own.at);
}

/* A failure that is left from an earlier job may be out of date, so its task is tried again. */
static phg_status commit_backlog(phg_dispatcher *d, phg_job *job, bool is_fresh, bool *stop)
{
    while (!*stop && d->taken < d->backlog.count) {
        phg_codec decoder =
            phg_decoder((phg_span){d->backlog.at + d->taken, d->backlog.count - d->taken});
        phg_outcome outcome = {0};
        phg_code_outcome(&decoder, &outcome);
        PHG_TRY(decoder.status);
        d->taken = d->backlog.count - decoder.rest.length;
        d->next_task++;
        if (outcome.status != PHG_OK)
            phg_dispatcher_forget(d);
        if (outcome.status == PHG_OK || is_fresh)
            PHG_TRY(phg_job_commit(job, outcome, stop));
    }
    return PHG_OK;
}

static uint64_t round_size(const phg_dispatcher *d, const phg_job *job)
{
    const double width = (double)phg_team_rank_count(d->team) * fmax(1, (double)d->most_threads);
    double each = d->task_bytes > 0 ? fmin(MOST_TASKS, MOST_BYTES / (width * d->task_bytes)) : 1;
    if (job->end_task == UINT64_MAX)
        each = fmin(each, LARGEST_WASTE * (double)job->first_task / width);
    return (uint64_t)fmin(width * fmax(floor(each), 1), (double)(job->end_task - job->first_task));
}

typedef struct {
    const phg_job *job;
    size_t rank, rank_count;
} share;

static phg_status work_on_share(void *context, size_t worker, uint64_t index, phg_codec *result)
{
    const share *s = context;
    const phg_status status = s->job->work(
        s->job->context, worker, s->job->first_task + index * s->rank_count + s->rank, result);
    return status == PHG_OK ? PHG_OK
                            : PHG_FAIL(status, "rank %zu: %s", s->rank, phg_error_message());
}

/* Puts the outcomes of all ranks into the backlog, in order and up to the first failure. */
static phg_status interleave(phg_dispatcher *d, uint64_t tasks, phg_codec *parts)
{
    const size_t ranks = phg_team_rank_count(d->team);
    for (size_t rank = 0; rank < ranks; rank++) {
        parts[rank] = phg_decoder(phg_team_part(d->team, rank));
        const size_t threads = phg_code_index(&parts[rank], 0, SIZE_MAX);
        d->most_threads = threads > d->most_threads ? threads : d->most_threads;
    }
    phg_codec encoder = phg_encoder(&d->backlog);
    phg_outcome outcome = {0};
    size_t turn = 0;
    for (uint64_t task = 0; task < tasks && outcome.status == PHG_OK; task++) {
        phg_code_outcome(&parts[turn], &outcome);
        PHG_TRY(parts[turn].status);
        phg_code_outcome(&encoder, &outcome);
        turn = turn + 1 < ranks ? turn + 1 : 0;
    }
    d->task_bytes = (double)d->backlog.count / (double)tasks;
    return encoder.status;
}

static phg_status run_round(phg_dispatcher *d, uint32_t topic, const phg_job *job)
{
    const uint64_t tasks = round_size(d, job);
    share own = {job, phg_team_rank(d->team), phg_team_rank_count(d->team)};
    phg_job part = {&own, 0, (tasks + own.rank_count - 1 - own.rank) / own.rank_count,
                    work_on_share, NULL};
    d->own.count = 0;
    phg_codec encoder = phg_encoder(&d->own);
    phg_code_index(&encoder, d->threads, SIZE_MAX);
    PHG_TRY(encoder.status);
    PHG_TRY(phg_pool_run(&part, d->threads, &d->own));
    PHG_TRY(phg_team_exchange(d->team, (uint64_t)topic << 32 ^ tasks << 24 ^ job->first_task,
                              phg_bytes_span(&d->own)));
    phg_codec *parts = NULL;
    PHG_TRY(PHG_NEW(parts, own.rank_count));
    d->next_task = job->first_task;
    const phg_status status = interleave(d, tasks, parts);
    free(parts);
    if (status != PHG_OK)
        phg_dispatcher_forget(d);
    return status;
}

phg_status phg_dispatch(phg_dispatcher *dispatcher, uint32_t topic, phg_job job)
{
    bool stop = false;
    if (dispatcher->next_task == job.first_task)
        PHG_TRY(commit_backlog(dispatcher, &job, false, &stop));
    while (!stop && job.first_task < job.end_task) {
        phg_dispatcher_forget(dispatcher);
        if (!phg_team_is_shared(dispatcher->team)) {
            const phg_status status = phg_pool_run(&job, dispatcher->threads, &dispatcher->backlog);
            dispatcher->next_task = job.first_task;
            return status;
        }
        PHG_TRY(run_round(dispatcher, topic, &job));
        PHG_TRY(commit_backlog(dispatcher, &job, true, &stop));
    }
    return PHG_OK;
}
