/* What limits a run on many ranks. Two threads play the ranks of a team, and for each stage the
 * first counts the bytes that it gathers, and splits its processor time in two: committing the
 * tasks of all ranks, which each rank repeats, and the rest, which the ranks share. */
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "support.h"

enum { RANKS = 2, BATCH = 4096 };
typedef enum { TRAINING, ESTIMATE, EVENTS, OTHER, STAGES } stage;

typedef struct {
    double tasks, bytes, shared_seconds, repeated_seconds;
} costs;

typedef struct {
    size_t index;
    char **words;
    stage present;
    costs by_stage[STAGES];
    double mark;   /* the processor time up to which it has counted */
    costs pending; /* of the last round, whose stage shows when it is committed */
} rank;

static pthread_barrier_t barrier;
static const void *parts[RANKS];

static double lap(rank *r)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    const double before = r->mark;
    r->mark = (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
    return r->mark - before;
}

static int gather(void *user_data, const void *own, const size_t *sizes, void *all)
{
    rank *r = user_data;
    r->pending.shared_seconds += RANKS * lap(r);
    parts[r->index] = own;
    pthread_barrier_wait(&barrier);
    for (size_t i = 0, start = 0; i < RANKS; start += sizes[i++]) {
        memcpy((char *)all + start, parts[i], sizes[i]);
        r->pending.bytes += (double)sizes[i];
    }
    pthread_barrier_wait(&barrier);
    lap(r);
    return 0;
}

/* The first round of a stage has the set-up in it, and is left out. */
static void count_task(rank *r, stage present)
{
    const double seconds = lap(r);
    if (r->pending.bytes > 0)
        r->present = r->by_stage[present].tasks++ > 0 ? present : OTHER;
    else if (r->present != OTHER)
        r->by_stage[r->present].tasks++;
    costs *sum = &r->by_stage[r->present];
    sum->bytes += r->pending.bytes;
    sum->shared_seconds += r->pending.shared_seconds;
    sum->repeated_seconds += seconds;
    r->pending = (costs){0};
}

static int follow_run(void *user_data, const phg_integrator *integrator)
{
    count_task(user_data,
               phg_integrator_stage(integrator) == PHG_STAGE_TRAINING ? TRAINING : ESTIMATE);
    return 0;
}

static int follow_events(void *user_data, const phg_generator *generator)
{
    count_task(user_data, phg_generator_event_count(generator) > 0 ? EVENTS : OTHER);
    return 0;
}

static void *live(void *argument)
{
    rank *r = argument;
    phg_run *card = read_card(r->words);
    phg_team *team = NULL;
    phg_integrator *integrator = NULL;
    phg_generator *generator = NULL;
    phg_events *events = NULL;
    check(phg_team_create(r->index, RANKS, gather, NULL, r, &team));
    check(phg_run_make_integrator(card, &integrator));
    check(phg_integrator_set_team(integrator, team));
    check(phg_integrator_set_progress_callback(integrator, follow_run, r));
    check(phg_integrator_run(integrator));
    check(phg_run_make_generator(card, integrator, &generator));
    check(phg_generator_set_progress_callback(generator, follow_events, r));
    check(phg_events_create(&events));
    while (phg_generator_event_count(generator) < phg_run_event_count(card))
        check(phg_generator_fill(generator, BATCH, events));
    phg_events_destroy(events);
    phg_generator_destroy(generator);
    phg_integrator_destroy(integrator);
    phg_team_destroy(team);
    phg_run_destroy(card);
    return NULL;
}

int main(int count, char **words)
{
    if (count < 2)
        fail("usage: messages CARD events=N [key=value ...]");
    rank ranks[RANKS] = {{.index = 0, .words = words + 1}, {.index = 1, .words = words + 1}};
    pthread_t other;
    if (pthread_barrier_init(&barrier, NULL, RANKS) != 0 ||
        pthread_create(&other, NULL, live, &ranks[1]) != 0)
        fail("cannot start a thread");
    live(&ranks[0]);
    pthread_join(other, NULL);
    static const char *const NAMES[] = {"training", "estimate", "events"};
    for (int i = TRAINING; i <= EVENTS; i++) {
        const costs *c = &ranks[0].by_stage[i];
        printf("%s\"%s\": {\"tasks\": %.0f, \"bytes\": %.0f, \"shared_seconds\": %g, "
               "\"repeated_seconds\": %g}",
               i ? ", " : "{", NAMES[i], c->tasks, c->bytes, c->shared_seconds,
               c->repeated_seconds);
    }
    puts("}");
    return 0;
}
