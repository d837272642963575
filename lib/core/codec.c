#include "core/codec.h"

#include <math.h>
#include <string.h>

#include <zlib.h>

_Static_assert(sizeof(double) == 8 && sizeof(int) == 4, "the sizes that the formats have");

bool phg_code_try(phg_codec *codec, phg_status status)
{
    if (codec->status == PHG_OK)
        codec->status = status;
    return codec->status == PHG_OK;
}

void phg_code_require(phg_codec *codec, bool is_valid)
{
    if (!is_valid && !codec->written && codec->status == PHG_OK)
        codec->status = PHG_FAIL(PHG_ERROR_DAMAGED,
                                 "the saved state holds values that libphegas does not write: "
                                 "save it again");
}

static void copy_little_endian(char *to, const char *from, size_t count, size_t size)
{
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) {
        memcpy(to, from, count * size);
        return;
    }
    for (size_t i = 0; i < count * size; i++)
        to[i] = from[i ^ (size - 1)];
}

void phg_code_numbers(phg_codec *codec, void *numbers, size_t count, size_t size)
{
    const size_t length = count * size;
    phg_bytes *bytes = codec->written;
    if (length == 0)
        return;
    if (bytes) {
        if (codec->status != PHG_OK ||
            !phg_code_try(codec, PHG_RESERVE(*bytes, bytes->count + length)))
            return;
        copy_little_endian(bytes->at + bytes->count, numbers, count, size);
        bytes->count += length;
        return;
    }
    phg_code_require(codec, length <= codec->rest.length);
    if (codec->status != PHG_OK) {
        memset(numbers, 0, length);
        return;
    }
    copy_little_endian(numbers, codec->rest.start, count, size);
    codec->rest = (phg_span){codec->rest.start + length, codec->rest.length - length};
}

void phg_code_word(phg_codec *codec, uint64_t *word)
{
    phg_code_numbers(codec, word, 1, sizeof *word);
}

void phg_code_reals(phg_codec *codec, double *numbers, size_t count)
{
    phg_code_numbers(codec, numbers, count, sizeof *numbers);
    for (size_t i = 0; !codec->written && i < count; i++)
        if (!isfinite(numbers[i])) {
            numbers[i] = 0;
            phg_code_require(codec, false);
        }
}

size_t phg_code_index(phg_codec *codec, size_t value, size_t most)
{
    uint64_t word = value;
    phg_code_word(codec, &word);
    phg_code_require(codec, word <= most);
    return codec->written || word <= most ? (size_t)word : 0;
}

void phg_code_flag(phg_codec *codec, bool *flag)
{
    const bool value = phg_code_index(codec, *flag, 1);
    if (!codec->written)
        *flag = value;
}

void phg_code_span(phg_codec *codec, phg_span *span)
{
    if (codec->written) {
        phg_code_index(codec, span->length, SIZE_MAX);
        phg_code_numbers(codec, (char *)span->start, span->length, 1);
        return;
    }
    const size_t length = phg_code_index(codec, 0, SIZE_MAX);
    phg_code_require(codec, length <= codec->rest.length);
    *span = (phg_span){codec->rest.start, codec->status == PHG_OK ? length : 0};
    codec->rest = (phg_span){span->start + span->length, codec->rest.length - span->length};
}

size_t phg_open_span(phg_codec *encoder)
{
    phg_code_index(encoder, 0, 0);
    return encoder->written->count;
}

void phg_close_span(phg_codec *encoder, size_t start)
{
    const uint64_t length = encoder->written->count - start;
    if (encoder->status == PHG_OK)
        copy_little_endian(encoder->written->at + start - sizeof length, (const char *)&length, 1,
                           sizeof length);
}

uint64_t phg_checksum(uint64_t checksum, phg_span bytes)
{
    return bytes.length ? crc32_z((uLong)checksum, (const Bytef *)bytes.start, bytes.length)
                        : checksum;
}

uint64_t phg_checksum_word(uint64_t checksum, uint32_t number)
{
    char bytes[sizeof number];
    copy_little_endian(bytes, (const char *)&number, 1, sizeof number);
    return phg_checksum(checksum, (phg_span){bytes, sizeof bytes});
}
