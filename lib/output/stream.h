/* A file that takes text in large blocks, and may compress it. Like a sink, it appears under its
 * name only when it is complete. */
#ifndef PHG_OUTPUT_STREAM_H
#define PHG_OUTPUT_STREAM_H

#define ZLIB_CONST
#include <zlib.h>

#include "core/sink.h"

/* It must not move while it is open. */
typedef struct {
    phg_sink sink;
    bool is_compressed;
    z_stream zlib;
} phg_text_stream;

/* A failure of any of these leaves the stream closed, and no file. */
phg_status phg_text_stream_open(const char *path, bool is_compressed, phg_text_stream *stream);
phg_status phg_text_stream_write(phg_text_stream *stream, const char *text, size_t length);
phg_status phg_text_stream_commit(phg_text_stream *stream);

/* Closes a stream, if it is open, and leaves no file. */
void phg_text_stream_discard(phg_text_stream *stream);

static inline bool phg_text_stream_is_open(const phg_text_stream *stream)
{
    return stream->sink.file != NULL;
}

#endif
