#include "input/shortage.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

static atomic_long countdown, held;
static atomic_bool has_failed, is_paused;

void fail_request_after(long granted)
{
    has_failed = false;
    countdown = granted + 1;
}

bool end_shortage(void)
{
    countdown = 0;
    return has_failed;
}

void pause_shortage(bool pauses)
{
    is_paused = pauses;
}

long held_resources(void)
{
    return held;
}

static bool is_granted(void)
{
    if (is_paused || --countdown != 0)
        return true;
    has_failed = true;
    errno = ENOMEM;
    return false;
}

static void *hold(void *resource)
{
    held += resource != NULL;
    return resource;
}

/* Declares the two functions that the linker's --wrap knows for a name, and starts ours. */
#define WRAP(type, name, parameters)                                                               \
    type real_##name parameters __asm__("__real_" #name);                                          \
    type wrap_##name parameters __asm__("__wrap_" #name);                                          \
    type wrap_##name parameters

WRAP(void *, malloc, (size_t size))
{
    return is_granted() ? hold(real_malloc(size)) : NULL;
}

WRAP(void *, calloc, (size_t count, size_t size))
{
    return is_granted() ? hold(real_calloc(count, size)) : NULL;
}

WRAP(void *, realloc, (void *block, size_t size))
{
    if (!is_granted())
        return NULL;
    return block ? real_realloc(block, size) : hold(real_realloc(NULL, size));
}

WRAP(int, posix_memalign, (void **block, size_t alignment, size_t size))
{
    const int error = is_granted() ? real_posix_memalign(block, alignment, size) : ENOMEM;
    held += error == 0;
    return error;
}

WRAP(char *, strdup, (const char *text))
{
    return is_granted() ? hold(real_strdup(text)) : NULL;
}

WRAP(char *, realpath, (const char *path, char *buffer))
{
    if (buffer)
        return real_realpath(path, buffer);
    return is_granted() ? hold(real_realpath(path, buffer)) : NULL;
}

WRAP(void, free, (void *block))
{
    held -= block != NULL;
    real_free(block);
}

WRAP(FILE *, fopen64, (const char *path, const char *mode))
{
    return is_granted() ? hold(real_fopen64(path, mode)) : NULL;
}

WRAP(FILE *, fdopen, (int descriptor, const char *mode))
{
    return is_granted() ? hold(real_fdopen(descriptor, mode)) : NULL;
}

WRAP(int, fclose, (FILE * file))
{
    held--;
    return real_fclose(file);
}

/* Thousands of attempts need not wait for the disk. */
WRAP(int, fsync, (int descriptor))
{
    (void)descriptor;
    return 0;
}

WRAP(int, pthread_create,
     (pthread_t * thread, const pthread_attr_t *attributes, void *(*start)(void *), void *argument))
{
    return is_granted() ? real_pthread_create(thread, attributes, start, argument) : EAGAIN;
}
