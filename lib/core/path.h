/* Which file a path means, whether or not that exists yet. */
#ifndef PHG_CORE_PATH_H
#define PHG_CORE_PATH_H

#include "core/status.h"

/* Makes an absolute path without symbolic links, which the caller frees. A link is followed even if
 * its target is still to be made. Returns NULL, and sets errno, if a folder cannot be reached. */
char *phg_resolve_path(const char *path);

/* A path that cannot be resolved is the same as no other. */
phg_status phg_compare_paths(const char *first, const char *second, bool *are_same);

#endif
