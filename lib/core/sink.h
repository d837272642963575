/* Where output goes: a file that appears under its name only when it is complete, or a buffer.
 *
 * A sink remembers its first failure and ignores what follows, so a writer need not check each
 * line: phg_sink_commit() reports it.
 */
#ifndef PHG_CORE_SINK_H
#define PHG_CORE_SINK_H

#include <stdio.h>

#include "core/status.h"

typedef struct {
    FILE *file;           /* NULL for a buffer */
    char *path, *partial; /* the file's name when complete, and until then */
    char *name;           /* as the user wrote it, for messages */
    char *buffer;
    size_t size;
    size_t length; /* of all that was written, whether or not it fits the buffer */
    int error;     /* the errno of the first failure */
    bool is_kept;  /* the partial file outlives the sink */
} phg_sink;

/* Starts a file. End it with phg_sink_commit() or phg_sink_discard(), unless this fails. A symbolic
 * link is followed, and an earlier file passes on its permissions. */
phg_status phg_sink_open(const char *path, phg_sink *sink);

/* A sink that keeps what fits into `buffer`[size], ended with a 0. It needs no ending call. */
phg_sink phg_sink_of_buffer(char *buffer, size_t size);

void phg_sink_write(phg_sink *sink, const void *bytes, size_t count);

/* printf in the "C" locale, for at most PHG_SINK_LINE characters. */
enum { PHG_SINK_LINE = 2048 };
void phg_sink_print(phg_sink *sink, const char *format, ...) PHG_PRINTF(2, 3);

/* Writes a finite number in a short form that reads back to the same bits. */
void phg_sink_print_exactly(phg_sink *sink, double number);

/* Gives the file its name. If any write failed it fails, and an earlier file stays as it was. */
phg_status phg_sink_commit(phg_sink *sink);

/* Ends a file and leaves no trace of it, unless it is kept. */
void phg_sink_discard(phg_sink *sink);

/* Puts what was written on the disk, as PATH.partial. That stays until the file is committed. A
 * failure leaves the sink open. */
phg_status phg_sink_keep(phg_sink *sink);

/* Goes on with a file that was kept at `length` bytes with this checksum, and drops what follows
 * them. Fails with PHG_ERROR_DAMAGED if there is none such. */
phg_status phg_sink_reopen(const char *path, uint64_t length, uint64_t checksum, phg_sink *sink);

/* What an errno says. */
typedef struct {
    char text[128];
} phg_reason;

phg_reason phg_reason_of(int error);

/* Fails for a file that could not be read, with the reason that an errno gives. */
phg_status phg_cannot_read(int error);

#endif
