/* Status codes, messages, and facts about the library itself. */
#ifndef PHEGAS_CORE_H
#define PHEGAS_CORE_H

#include <stddef.h>
#include <stdint.h>

/** The release of these headers. phg_version() tells that of the library. */
#define PHG_VERSION_MAJOR 1
#define PHG_VERSION_MINOR 0
#define PHG_VERSION_PATCH 0

#if defined(__GNUC__)
#define PHG_API __attribute__((visibility("default")))
#else
#define PHG_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** The outcome of a call. Later releases may add codes: treat all but PHG_OK as failure. */
typedef enum phg_status {
    PHG_OK = 0,
    PHG_ERROR_ARGUMENT = 1,    /**< an argument, or a text that it holds, is invalid */
    PHG_ERROR_MEMORY = 2,      /**< an allocation failed */
    PHG_ERROR_PROCESS = 3,     /**< the process cannot happen: no diagram, or too little energy */
    PHG_ERROR_DIVERGENT = 4,   /**< the cross section is infinite under the given cuts */
    PHG_ERROR_LIMIT = 5,       /**< the request is larger than the library's stated limits */
    PHG_ERROR_CALLBACK = 6,    /**< a callback failed, or returned a value that is not finite */
    PHG_ERROR_FILE = 7,        /**< a file could not be read or written */
    PHG_ERROR_UNSUPPORTED = 8, /**< this machine or this build cannot do it */
    PHG_ERROR_CANCELLED = 9,   /**< the caller asked to stop */
    PHG_ERROR_NUMERIC = 10,    /**< the calculation gave no usable number */
    PHG_ERROR_DAMAGED = 11,    /**< a saved state, or a file that it names, has been altered */
    PHG_ERROR_MISMATCH = 12,   /**< a state or a rank has other settings, or repeats a seed */
    PHG_ERROR_TEAM = 13        /**< the ranks of a team have lost contact, or are out of step */
} phg_status;

/** Receives a warning. `text` is valid during the call only. */
typedef void (*phg_warning_fn)(void *user_data, const char *text);

/** The cause of the calling thread's last failure, and its remedy. Never NULL; owned by the
 *  library, and valid until the next failure on this thread. */
PHG_API const char *phg_error_message(void);

/** Sets the calling thread's message, and returns `status`. It is for code that is built on the
 *  library and reports as that does, such as a rank that gives its own failure to
 *  phg_team_agree(). */
PHG_API phg_status phg_fail(phg_status status, const char *text);

/** The release of the library that is running, as "MAJOR.MINOR.PATCH". */
PHG_API const char *phg_version(void);

/** Sets `*name` to the kernels that new handles use: "avx512", "avx2" or "baseline". They are the
 *  widest that the processor runs, unless the environment variable PHEGAS_SIMD names others. Fails,
 *  as making such a handle would, if that name is unknown or the processor lacks them. */
PHG_API phg_status phg_simd_name(const char **name);

#ifdef __cplusplus
}
#endif

#endif
