/* A file that takes text in blocks, and may compress it. Like a sink, it appears under its name
 * only when it is complete.
 *
 * Each block is packed by itself. So any thread can do that, and a file can be cut after any block.
 */
#ifndef PHG_OUTPUT_STREAM_H
#define PHG_OUTPUT_STREAM_H

#define ZLIB_CONST
#include <zlib.h>

#include "core/codec.h"
#include "core/sink.h"

typedef struct {
    uint64_t length, checksum;
} phg_digest;

/* One thread's memory. It starts zeroed, and must not move. */
typedef struct {
    phg_bytes text;
    z_stream zlib;
    bool has_zlib;
} phg_packer;

/* Writes the packer's text as a block, and empties that. */
phg_status phg_pack_block(phg_packer *packer, bool is_compressed, phg_codec *block);
void phg_packer_free(phg_packer *packer);

typedef struct {
    phg_sink sink;
    bool is_compressed;
    phg_digest text, file; /* so far */
} phg_text_stream;

/* A failure of any of these leaves the stream closed. phg_sink_discard() closes it too. */
phg_status phg_text_stream_open(const char *path, bool is_compressed, phg_text_stream *stream);
phg_status phg_text_stream_put(phg_text_stream *stream, phg_codec *block);
phg_status phg_text_stream_commit(phg_text_stream *stream);

/* Packs the packer's text, and puts it. */
phg_status phg_text_stream_write(phg_text_stream *stream, phg_packer *packer);

void phg_code_digest(phg_codec *codec, phg_digest *digest);

#endif
