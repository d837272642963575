#include "integrate/crew.h"

#include <math.h>

/* A task takes about this many operations, a few milliseconds, and at most this many points. A sum
 * over flavours takes more, so that each of its amplitudes still fills some vectors. */
static const double TASK_OPERATIONS = 1e8;
static const double LARGEST_TASK = 2048;
static const double POINTS_PER_GROUP = 256;

phg_status phg_crew_start(phg_crew *crew, const phg_integrator *integrator)
{
    const double groups = (double)integrator->channels->group_count;
    const double points = fmax(fmin(TASK_OPERATIONS / integrator->operations, LARGEST_TASK),
                               fmin(POINTS_PER_GROUP * (groups - 1), 4 * LARGEST_TASK));
    crew->task_size = PHG_BLOCK * (size_t)fmax(points / PHG_BLOCK, 1);
    PHG_TRY(PHG_NEW(crew->workers, integrator->request.threads));
    crew->count = integrator->request.threads;
    for (size_t i = 0; i < crew->count; i++)
        PHG_TRY(phg_worker_start(&crew->workers[i], integrator, i, crew->task_size));
    return PHG_OK;
}

void phg_crew_free(phg_crew *crew)
{
    for (size_t i = 0; i < crew->count; i++)
        phg_worker_free(&crew->workers[i]);
    free(crew->workers);
    *crew = (phg_crew){0};
}
