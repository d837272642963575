/* Counter-based random numbers: those of a point depend on (seed, stream, point) alone, so points
 * can be drawn in any order and by any thread. */
#ifndef PHG_CORE_RANDOM_H
#define PHG_CORE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t seed, stream;
} phg_stream;

/* Writes `dimension` uniforms, strictly between 0 and 1, for one point. */
void phg_random_point(phg_stream stream, uint64_t point, size_t dimension, double *uniforms);

#endif
