/* How long to train. Iterations grow, and end when the next would cost more than it can save. */
#ifndef PHG_INTEGRATE_TRAINING_H
#define PHG_INTEGRATE_TRAINING_H

#include "integrate/integrator.h"

enum { PHG_TRAINING_MEMORY = 4 };

/* It starts zeroed. */
typedef struct {
    int iterations;
    phg_statistics last;
    double variances[PHG_TRAINING_MEMORY]; /* relative ones, the latest first */
} phg_training;

/* The trial points of the next iteration, or 0 to stop. */
uint64_t phg_training_next(const phg_training *training, const phg_integrator *integrator);
void phg_training_record(phg_training *training, const phg_statistics *iteration);

#endif
