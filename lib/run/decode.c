/* Text is UTF-8, UTF-16 or UTF-32 in either byte order, with or without a byte-order mark, and its
 * lines end in LF, CRLF, CR or one of Unicode's separators. Bytes that are not UTF-8 pass: in a
 * comment they do no harm, and in the name of a file they are the name. */
#include "run/decode.h"

#include <errno.h>
#include <string.h>

#include "core/plain.h"

/* Bytes. A thousand times a usual card: anything larger is some other file, given by mistake. */
enum { LARGEST_CARD = 1 << 20, LONGEST_LINE = LARGEST_CARD };

enum { BYTE_ORDER_MARK = 0xfeff, LAST_CODE = 0x10ffff };
enum { HIGH_SURROGATES = 0xd800, LOW_SURROGATES = 0xdc00, SURROGATE_BITS = 10 };

/* What next_unit() gives in place of a unit. */
enum { END = -1, BROKEN = -2 };

phg_status phg_fail_to_read(const char *name, const char *what)
{
    char reason[128] = "unknown error";
    const int error = errno;
    strerror_r(error, reason, sizeof reason);
    return PHG_FAIL(error == ENOMEM ? PHG_ERROR_MEMORY : PHG_ERROR_FILE, "%s: cannot read %s: %s",
                    name, what, reason);
}

static int next_byte(phg_decoder *d)
{
    if (!d->bytes.length)
        return d->file ? getc(d->file) : EOF;
    const int byte = (unsigned char)d->bytes.start[0];
    d->bytes = phg_span_from(d->bytes, 1);
    return byte;
}

static int64_t next_unit(phg_decoder *d)
{
    int64_t unit = 0;
    for (size_t i = 0; i < d->width; i++) {
        const int64_t byte = next_byte(d);
        if (byte == EOF)
            return i ? BROKEN : END;
        unit |= byte << 8 * (d->is_big_endian ? d->width - 1 - i : i);
    }
    return unit;
}

/* Whether the first unit, read in some way, is the mark or a character from U+0001 to U+00FF. */
static bool fits(const phg_decoder *d, size_t width, bool is_big_endian)
{
    phg_decoder trial = {.bytes = d->bytes, .width = width, .is_big_endian = is_big_endian};
    const int64_t unit = next_unit(&trial);
    return unit == BYTE_ORDER_MARK || (unit > 0 && unit <= 0xff);
}

static void detect_encoding(phg_decoder *d)
{
    if (d->file)
        d->bytes = (phg_span){d->head, fread(d->head, 1, sizeof d->head, d->file)};
    for (d->width = 4; d->width > 1; d->width /= 2) {
        d->is_big_endian = fits(d, d->width, true);
        if (d->is_big_endian || fits(d, d->width, false))
            return;
    }
}

static bool is_surrogate(int64_t unit, int64_t first)
{
    return unit >> SURROGATE_BITS == first >> SURROGATE_BITS;
}

/* A code point of UTF-16 or UTF-32; a byte of UTF-8. */
static int64_t next_code(phg_decoder *d)
{
    const int64_t unit = next_unit(d);
    if (unit < HIGH_SURROGATES)
        return unit;
    if (!is_surrogate(unit, HIGH_SURROGATES))
        return unit > LAST_CODE || is_surrogate(unit, LOW_SURROGATES) ? BROKEN : unit;
    const int64_t low = next_unit(d);
    return low >= 0 && is_surrogate(low, LOW_SURROGATES)
               ? 0x10000 + ((unit - HIGH_SURROGATES) << SURROGATE_BITS) + low - LOW_SURROGATES
               : BROKEN;
}

static phg_status append_code(phg_decoder *d, uint32_t code)
{
    const size_t more = d->width == 1 || code < 0x80 ? 0
                        : code < 0x800               ? 1
                        : code < 0x10000             ? 2
                                                     : 3;
    if (d->line.count + more >= d->line.capacity)
        PHG_TRY(PHG_RESERVE(d->line, d->line.count + more + 1));
    d->line.at[d->line.count++] = (char)(code >> 6 * more | (more ? 0xff80U >> more : 0));
    for (size_t i = more; i-- > 0;)
        d->line.at[d->line.count++] = (char)(0x80 | (code >> 6 * i & 0x3f));
    return PHG_OK;
}

/* Removes a character of three bytes from the end of the line, if it is there. */
static bool drop(phg_characters *line, const char *character)
{
    const bool is_there = line->count >= 3 && memcmp(line->at + line->count - 3, character, 3) == 0;
    line->count -= is_there ? 3 : 0;
    return is_there;
}

static phg_status fail_code(const phg_decoder *d, const char *name, int64_t code)
{
    if (code == 0)
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "%s:%zu: zero bytes, as binary files have them: save it as UTF-8 text",
                        name, d->line_number);
    return PHG_FAIL(PHG_ERROR_ARGUMENT,
                    "%s:%zu: it starts as UTF-%zu text, but does not go on so: save it as UTF-8",
                    name, d->line_number, 8 * d->width);
}

phg_status phg_decode_line(phg_decoder *d, const char *name, bool *has_line)
{
    if (!d->width)
        detect_encoding(d);
    d->line.count = 0;
    d->line_number++;
    int64_t code = next_code(d);
    if (d->follows_return && code == '\n')
        code = next_code(d);
    *has_line = code != END;
    for (; code != END && code != '\n' && code != '\r'; code = next_code(d)) {
        if (code <= 0)
            return fail_code(d, name, code);
        if (d->line.count >= LONGEST_LINE)
            return PHG_FAIL(PHG_ERROR_LIMIT, "%s:%zu: the line is longer than %d bytes", name,
                            d->line_number, LONGEST_LINE);
        PHG_TRY(append_code(d, (uint32_t)code));
        if (code >= 0x80 && d->line_number == 1 && d->line.count == 3)
            drop(&d->line, u8"\ufeff");
        if (code >= 0x80 && (drop(&d->line, u8"\u2028") || drop(&d->line, u8"\u2029")))
            break;
    }
    d->follows_return = code == '\r';
    if (d->file && ferror(d->file))
        return phg_fail_to_read(name, "it");
    return PHG_PUSH(d->line, '\0');
}

static phg_status join_lines(phg_decoder *decoder, const char *name, phg_characters *text)
{
    for (bool has_line = true; has_line;) {
        PHG_TRY(phg_decode_line(decoder, name, &has_line));
        PHG_TRY(PHG_RESERVE(*text, text->count + decoder->line.count));
        memcpy(text->at + text->count, decoder->line.at, decoder->line.count);
        text->count += decoder->line.count;
        text->at[text->count - 1] = has_line ? '\n' : '\0';
    }
    return PHG_OK;
}

phg_status phg_decode_card(const char *name, phg_span bytes, char **text)
{
    if (bytes.length > LARGEST_CARD)
        return PHG_FAIL(PHG_ERROR_LIMIT, "%s: too large for a card, which has at most %d bytes",
                        name, LARGEST_CARD);
    phg_decoder decoder = {.bytes = bytes};
    phg_characters all = {0};
    const phg_status status = join_lines(&decoder, name, &all);
    free(decoder.line.at);
    *text = all.at;
    return status;
}

phg_status phg_load_card(const char *path, char **bytes, size_t *size)
{
    PHG_TRY(PHG_NEW(*bytes, LARGEST_CARD + 1));
    FILE *file = fopen(path, "rb");
    if (!file)
        return phg_fail_to_read(path, "the card");
    *size = fread(*bytes, 1, LARGEST_CARD + 1, file);
    const phg_status status = ferror(file) ? phg_fail_to_read(path, "the card") : PHG_OK;
    fclose(file);
    return status;
}

phg_span phg_next_line(const char **rest)
{
    const phg_span content = {*rest, strcspn(*rest, "#\n")};
    *rest += strcspn(*rest, "\n");
    *rest += **rest == '\n';
    return phg_trim_unicode(content);
}
