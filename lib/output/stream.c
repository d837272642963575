/* Compression is gzip, whose header zlib writes with neither a time nor a name. */
#include "output/stream.h"

/* zlib's largest window, and the offset by which it is asked for a gzip header. */
enum { WINDOW_BITS = 15, AS_GZIP = 16, MEMORY_LEVEL = 8 };

/* zlib takes and gives this many bytes at a time. */
enum { PIECE = 1 << 14 };

phg_status phg_text_stream_open(const char *path, bool is_compressed, phg_text_stream *stream)
{
    *stream = (phg_text_stream){0};
    PHG_TRY(phg_sink_open(path, &stream->sink));
    /* Most of an event is random digits, in which a longer search finds little more. */
    if (is_compressed &&
        deflateInit2(&stream->zlib, Z_BEST_SPEED, Z_DEFLATED, WINDOW_BITS + AS_GZIP, MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
        phg_text_stream_discard(stream);
        return PHG_FAIL(PHG_ERROR_MEMORY, "out of memory for compression");
    }
    stream->is_compressed = is_compressed;
    return PHG_OK;
}

/* Once it is set up, and given room, deflate() cannot fail. */
static void deflate_piece(phg_text_stream *stream, const char *text, size_t length, int flush)
{
    z_stream *zlib = &stream->zlib;
    zlib->next_in = (const Bytef *)text;
    zlib->avail_in = (uInt)length;
    do {
        Bytef bytes[PIECE];
        zlib->next_out = bytes;
        zlib->avail_out = PIECE;
        deflate(zlib, flush);
        phg_sink_write(&stream->sink, bytes, PIECE - zlib->avail_out);
    } while (zlib->avail_out == 0);
    zlib->next_out = NULL;
}

phg_status phg_text_stream_write(phg_text_stream *stream, const char *text, size_t length)
{
    if (!stream->is_compressed)
        phg_sink_write(&stream->sink, text, length);
    for (size_t done = 0; stream->is_compressed && done < length; done += PIECE)
        deflate_piece(stream, text + done, length - done < PIECE ? length - done : PIECE,
                      Z_NO_FLUSH);
    /* A full disk should end the run now, and a sink tells of it when it is committed. */
    return stream->sink.error ? phg_text_stream_commit(stream) : PHG_OK;
}

phg_status phg_text_stream_commit(phg_text_stream *stream)
{
    if (stream->is_compressed)
        deflate_piece(stream, NULL, 0, Z_FINISH);
    const phg_status status = phg_sink_commit(&stream->sink);
    phg_text_stream_discard(stream);
    return status;
}

void phg_text_stream_discard(phg_text_stream *stream)
{
    if (stream->is_compressed)
        deflateEnd(&stream->zlib);
    stream->is_compressed = false;
    phg_sink_discard(&stream->sink);
}
