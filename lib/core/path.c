#include "core/path.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "core/memory.h"

/* As in Linux. */
enum { MOST_LINKS = 40 };

/* Replaces the last part of `path` by `name`, or all of it if that is absolute. */
static bool replace_name(char path[PATH_MAX], const char *name)
{
    const char *slash = name[0] == '/' ? NULL : strrchr(path, '/');
    const size_t start = slash ? (size_t)(slash - path) + 1 : 0;
    if (start + strlen(name) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(path + start, name, strlen(name) + 1);
    return true;
}

static bool follow_links(char path[PATH_MAX])
{
    for (int link = 0; link < MOST_LINKS; link++) {
        char target[PATH_MAX] = "";
        if (readlink(path, target, sizeof target - 1) < 0)
            return true;
        if (!replace_name(path, target))
            return false;
    }
    errno = ELOOP;
    return false;
}

char *phg_resolve_path(const char *path)
{
    char followed[PATH_MAX] = "";
    char folder[PATH_MAX] = "";
    char resolved[PATH_MAX + 1] = "";
    if (!replace_name(followed, path) || !follow_links(followed) ||
        !replace_name(folder, followed) || !replace_name(folder, ".") ||
        !realpath(folder, resolved))
        return NULL;
    const char *slash = strrchr(followed, '/');
    phg_append(resolved, sizeof resolved, "%s", resolved[1] ? "/" : "");
    if (!replace_name(resolved, slash ? slash + 1 : followed))
        return NULL;
    char *copy = phg_duplicate(resolved, strlen(resolved) + 1, 1);
    if (!copy)
        errno = ENOMEM;
    return copy;
}

phg_status phg_compare_paths(const char *first, const char *second, bool *are_same)
{
    char *a = phg_resolve_path(first);
    char *b = a ? phg_resolve_path(second) : NULL;
    const phg_status status = !b && errno == ENOMEM ? PHG_ERROR_MEMORY : PHG_OK;
    *are_same = b && strcmp(a, b) == 0;
    free(a);
    free(b);
    return status;
}
