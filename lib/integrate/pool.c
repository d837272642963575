#include "integrate/pool.h"

#include <pthread.h>

#include "core/memory.h"

typedef struct {
    const phg_job *job;
    pthread_mutex_t lock;
    pthread_cond_t turn_changed;
    uint64_t next_task, turn;
    bool is_over;
    phg_status status;
    char message[PHG_MESSAGE_SIZE];
} pool;

typedef struct {
    pool *pool;
    size_t index;
    pthread_t thread;
} member;

static bool take_task(pool *p, uint64_t *task)
{
    pthread_mutex_lock(&p->lock);
    *task = p->next_task++;
    const bool has_task = !p->is_over && *task < p->job->end_task;
    pthread_mutex_unlock(&p->lock);
    return has_task;
}

static bool wait_for_turn(pool *p, uint64_t task)
{
    pthread_mutex_lock(&p->lock);
    while (!p->is_over && p->turn != task)
        pthread_cond_wait(&p->turn_changed, &p->lock);
    const bool has_turn = !p->is_over;
    pthread_mutex_unlock(&p->lock);
    return has_turn;
}

static void pass_turn(pool *p, phg_status status, bool stop)
{
    pthread_mutex_lock(&p->lock);
    p->turn++;
    p->is_over = stop || status != PHG_OK;
    p->status = status;
    if (status != PHG_OK)
        phg_format(p->message, sizeof p->message, "%s", phg_error_message());
    pthread_cond_broadcast(&p->turn_changed);
    pthread_mutex_unlock(&p->lock);
}

static void *serve(void *argument)
{
    const member *m = argument;
    const phg_job *job = m->pool->job;
    for (uint64_t task = 0; take_task(m->pool, &task);) {
        phg_status status = job->work(job->context, m->index, task);
        if (!wait_for_turn(m->pool, task))
            break;
        bool stop = false;
        if (status == PHG_OK)
            status = job->commit(job->context, m->index, task, &stop);
        pass_turn(m->pool, status, stop);
    }
    return NULL;
}

phg_status phg_pool_run(const phg_job *job, size_t workers)
{
    pool p = {.job = job,
              .lock = PTHREAD_MUTEX_INITIALIZER,
              .turn_changed = PTHREAD_COND_INITIALIZER,
              .next_task = job->first_task,
              .turn = job->first_task};
    member *members = NULL;
    PHG_TRY(PHG_NEW(members, workers));
    /* A thread that cannot be started costs time, and changes nothing else. */
    size_t started = 1;
    members[0].pool = &p;
    for (; started < workers && started < job->end_task - job->first_task; started++) {
        members[started] = (member){.pool = &p, .index = started};
        if (pthread_create(&members[started].thread, NULL, serve, &members[started]) != 0)
            break;
    }
    serve(&members[0]);
    for (size_t i = 1; i < started; i++)
        pthread_join(members[i].thread, NULL);
    free(members);
    pthread_cond_destroy(&p.turn_changed);
    pthread_mutex_destroy(&p.lock);
    return p.status == PHG_OK ? PHG_OK : PHG_FAIL(p.status, "%s", p.message);
}
