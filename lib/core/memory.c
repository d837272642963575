#include "core/memory.h"

#include <string.h>

/* An AVX-512 vector, and a cache line. */
enum { ALIGNMENT = 64 };

static void *out_of_memory(size_t count, size_t size)
{
    phg_set_message("out of memory: could not allocate %.3g MB",
                    1e-6 * (double)count * (double)size);
    return NULL;
}

void *phg_allocate(size_t count, size_t size)
{
    if (size && count > (SIZE_MAX - ALIGNMENT) / size)
        return out_of_memory(count, size);
    const size_t bytes = count * size;
    void *items = NULL;
    if (posix_memalign(&items, ALIGNMENT, bytes ? bytes : 1) != 0)
        return out_of_memory(count, size);
    return memset(items, 0, bytes);
}

void *phg_duplicate(const void *items, size_t count, size_t size)
{
    void *copy = phg_allocate(count, size);
    return copy && count ? memcpy(copy, items, count * size) : copy;
}

void *phg_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    const size_t wanted = needed + needed / 2 + 8;
    void *grown =
        wanted > needed && wanted <= SIZE_MAX / size ? realloc(items, wanted * size) : NULL;
    if (!grown) {
        out_of_memory(needed, size);
        return items;
    }
    *capacity = wanted;
    return grown;
}
