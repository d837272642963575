/* Allocation that fails with a status, arrays that grow, and shared ownership. All memory is
 * released with free(). */
#ifndef PHG_CORE_MEMORY_H
#define PHG_CORE_MEMORY_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

#include "core/status.h"

/* `count` zeroed items, aligned for the widest vector. NULL, with the message set, on failure. */
void *phg_allocate(size_t count, size_t size);

/* A new copy of `count` items. NULL, with the message set, on failure. */
void *phg_duplicate(const void *items, size_t count, size_t size);

/* Point `pointer` at new items, and yield a status: PHG_TRY(PHG_NEW(plan->steps, count)); */
#define PHG_NEW(pointer, count)                                                                    \
    (((pointer) = phg_allocate(count, sizeof *(pointer))) ? PHG_OK : PHG_ERROR_MEMORY)
#define PHG_COPY(pointer, items, count)                                                            \
    (((pointer) = phg_duplicate(items, count, sizeof *(pointer))) ? PHG_OK : PHG_ERROR_MEMORY)

/* An array that grows. It starts zeroed, and ends with free(array.at). */
#define PHG_ARRAY(type)                                                                            \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses): a type cannot have them */                \
        size_t count, capacity;                                                                    \
    }

/* Room for `needed` items, and for one at least. On failure it sets the message, and returns
 * `items` as they were with `*capacity` unchanged. */
void *phg_grow(void *items, size_t *capacity, size_t needed, size_t size);

#define PHG_RESERVE(array, needed)                                                                 \
    ((array).at = phg_grow((array).at, &(array).capacity, needed, sizeof *(array).at),             \
     (array).at && (array).capacity >= (needed) ? PHG_OK : PHG_ERROR_MEMORY)

#define PHG_PUSH(array, ...)                                                                       \
    (PHG_RESERVE(array, (array).count + 1) == PHG_OK                                               \
         ? ((array).at[(array).count] = (__VA_ARGS__), (array).count++, PHG_OK)                    \
         : PHG_ERROR_MEMORY)

#define PHG_COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Counts the owners of an immutable object beyond the first, so a zeroed one has a single owner. */
typedef struct {
    atomic_size_t others;
} phg_owners;

static inline void phg_owners_add(phg_owners *owners)
{
    atomic_fetch_add_explicit(&owners->others, 1, memory_order_relaxed);
}

/* True for the last owner, who frees the object. */
static inline bool phg_owners_remove(phg_owners *owners)
{
    return atomic_fetch_sub_explicit(&owners->others, 1, memory_order_acq_rel) == 0;
}

#endif
