/* Compression is gzip (RFC 1952), with neither a time nor a name. Its deflate stream is the blocks
 * one after another, each flushed to a whole byte, and then an empty last one. A packed block is a
 * span with those bytes, and the digests of its text and of that span. */
#include "output/stream.h"

/* zlib's largest window, and its usual memory. */
enum { WINDOW_BITS = 15, MEMORY_LEVEL = 8 };

/* What a flush can add to deflateBound(). */
enum { FLUSH_SIZE = 16 };

/* The signature, the method, no flags, no time, "fastest", and Unix. */
static const char GZIP_HEADER[] = {0x1f, '\x8b', 8, 0, 0, 0, 0, 0, 4, 3};

void phg_code_digest(phg_codec *codec, phg_digest *digest)
{
    digest->length = phg_code_index(codec, digest->length, INT64_MAX);
    digest->checksum = phg_code_index(codec, digest->checksum, UINT32_MAX);
}

static phg_digest digest_of(phg_span bytes)
{
    return (phg_digest){bytes.length, phg_checksum(0, bytes)};
}

static void extend(phg_digest *digest, phg_digest more)
{
    digest->checksum =
        crc32_combine((uLong)digest->checksum, (uLong)more.checksum, (z_off_t)more.length);
    digest->length += more.length;
}

/* Once it is set up, and given room, deflate() cannot fail. */
static phg_status compress_text(phg_packer *packer, phg_bytes *packed)
{
    z_stream *zlib = &packer->zlib;
    /* Most of an event is random digits, in which a longer search finds little more. */
    if (!packer->has_zlib && deflateInit2(zlib, Z_BEST_SPEED, Z_DEFLATED, -WINDOW_BITS,
                                          MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
        return PHG_FAIL(PHG_ERROR_MEMORY, "out of memory for compression");
    packer->has_zlib = true;
    deflateReset(zlib);
    const size_t room = deflateBound(zlib, packer->text.count) + FLUSH_SIZE;
    if (room > UINT_MAX)
        return PHG_FAIL(PHG_ERROR_LIMIT, "the header of a compressed file must be below 4 GB");
    PHG_TRY(PHG_RESERVE(*packed, packed->count + room));
    zlib->next_in = (const Bytef *)packer->text.at;
    zlib->avail_in = (uInt)packer->text.count;
    zlib->next_out = (Bytef *)packed->at + packed->count;
    zlib->avail_out = (uInt)room;
    deflate(zlib, Z_SYNC_FLUSH);
    packed->count += room - zlib->avail_out;
    return PHG_OK;
}

phg_status phg_pack_block(phg_packer *packer, bool is_compressed, phg_codec *block)
{
    const size_t start = phg_open_span(block);
    if (is_compressed && block->status == PHG_OK)
        phg_code_try(block, compress_text(packer, block->written));
    else
        phg_code_numbers(block, packer->text.at, packer->text.count, 1);
    phg_close_span(block, start);
    PHG_TRY(block->status);
    phg_digest text = digest_of(phg_bytes_span(&packer->text));
    phg_digest packed =
        is_compressed
            ? digest_of((phg_span){block->written->at + start, block->written->count - start})
            : text;
    phg_code_digest(block, &text);
    phg_code_digest(block, &packed);
    packer->text.count = 0;
    return block->status;
}

void phg_packer_free(phg_packer *packer)
{
    if (packer->has_zlib)
        deflateEnd(&packer->zlib);
    free(packer->text.at);
}

static void put_bytes(phg_text_stream *stream, const char *bytes, size_t count)
{
    phg_sink_write(&stream->sink, bytes, count);
    extend(&stream->file, digest_of((phg_span){bytes, count}));
}

phg_status phg_text_stream_open(const char *path, bool is_compressed, phg_text_stream *stream)
{
    *stream = (phg_text_stream){.is_compressed = is_compressed};
    PHG_TRY(phg_sink_open(path, &stream->sink));
    if (is_compressed)
        put_bytes(stream, GZIP_HEADER, sizeof GZIP_HEADER);
    return PHG_OK;
}

phg_status phg_text_stream_put(phg_text_stream *stream, phg_codec *block)
{
    phg_span bytes;
    phg_digest text = {0};
    phg_digest packed = {0};
    phg_code_span(block, &bytes);
    phg_code_digest(block, &text);
    phg_code_digest(block, &packed);
    if (block->status != PHG_OK) {
        phg_sink_discard(&stream->sink);
        return block->status;
    }
    phg_sink_write(&stream->sink, bytes.start, bytes.length);
    extend(&stream->text, text);
    extend(&stream->file, packed);
    /* A full disk should end the run now, and a sink tells of it when it is committed. */
    return stream->sink.error ? phg_sink_commit(&stream->sink) : PHG_OK;
}

phg_status phg_text_stream_write(phg_text_stream *stream, phg_packer *packer)
{
    phg_bytes bytes = {0};
    phg_codec block = phg_encoder(&bytes);
    const phg_status packing = phg_pack_block(packer, stream->is_compressed, &block);
    block = phg_decoder(phg_bytes_span(&bytes));
    block.status = packing;
    const phg_status status = phg_text_stream_put(stream, &block);
    free(bytes.at);
    return status;
}

phg_status phg_text_stream_commit(phg_text_stream *stream)
{
    char end[10] = {3, 0};
    for (int i = 0; i < 4; i++) {
        end[2 + i] = (char)(stream->text.checksum >> 8 * i);
        end[6 + i] = (char)(stream->text.length >> 8 * i);
    }
    if (stream->is_compressed)
        put_bytes(stream, end, sizeof end);
    return phg_sink_commit(&stream->sink);
}
