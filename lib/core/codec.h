/* Values as bytes that every machine reads alike, for saved states and for the results of tasks.
 *
 * A codec either writes or reads, and each phg_code_ call does whichever it does. So one function
 * states a layout for both directions. A codec remembers its first failure, and from then on reads
 * zeros. All numbers are little-endian.
 */
#ifndef PHG_CORE_CODEC_H
#define PHG_CORE_CODEC_H

#include "core/memory.h"

typedef PHG_ARRAY(char) phg_bytes;

typedef struct {
    phg_bytes *written; /* NULL if it reads */
    phg_span rest;
    phg_status status;
} phg_codec;

static inline phg_span phg_bytes_span(const phg_bytes *bytes)
{
    return (phg_span){bytes->at ? bytes->at : "", bytes->count};
}

/* It adds to the end of `bytes`. */
static inline phg_codec phg_encoder(phg_bytes *bytes)
{
    return (phg_codec){.written = bytes};
}

static inline phg_codec phg_decoder(phg_span bytes)
{
    return (phg_codec){.rest = bytes};
}

/* `count` numbers of `size` bytes each, which is 1, 4 or 8: integers, or IEEE doubles. */
void phg_code_numbers(phg_codec *codec, void *numbers, size_t count, size_t size);

/* Each of these takes eight bytes. Reading fails for a number that is not finite, or too large. */
void phg_code_word(phg_codec *codec, uint64_t *word);
void phg_code_reals(phg_codec *codec, double *numbers, size_t count);
void phg_code_flag(phg_codec *codec, bool *flag);
/* It returns `value`, or what it has read. */
size_t phg_code_index(phg_codec *codec, size_t value, size_t most);

/* A length, and so many bytes. What is read points into the bytes of the decoder. */
void phg_code_span(phg_codec *codec, phg_span *span);

/* A span that is written piece by piece: pass what the first returns to the second. */
size_t phg_open_span(phg_codec *encoder);
void phg_close_span(phg_codec *encoder, size_t start);

/* Fails a decoder, with PHG_ERROR_DAMAGED, unless what it has read `is_valid`. */
void phg_code_require(phg_codec *codec, bool is_valid);

/* Fails a codec with the status of another call, unless that is PHG_OK. True if it is still good.
 */
bool phg_code_try(phg_codec *codec, phg_status status);

/* The CRC-32 of gzip, continued from `checksum`, which is 0 at the start. */
uint64_t phg_checksum(uint64_t checksum, phg_span bytes);

/* Likewise for the four bytes of a number. */
uint64_t phg_checksum_word(uint64_t checksum, uint32_t number);

#endif
