#include "core/plain.h"

#include <string.h>

#include "core/memory.h"

/* clang-format off */
/* Ranges of code points. A superscript keeps a "^", or it would join the digits before it. The soft
 * hyphen is left out, since it is invisible in one program and a minus in the next. */
static const struct {
    uint32_t first, last;
    const char *plain;
} SPELLINGS[] = {
    /* Spaces. */
    {0x85, 0x85, " "}, {0xa0, 0xa0, " "}, {0x1680, 0x1680, " "}, {0x2000, 0x200a, " "},
    {0x2028, 0x2029, " "}, {0x202f, 0x202f, " "}, {0x205f, 0x205f, " "}, {0x3000, 0x3000, " "},
    /* Invisible: the end of a DOS file, marks of joining and of direction, the byte-order mark. */
    {0x1a, 0x1a, ""}, {0x200b, 0x200f, ""}, {0x202a, 0x202e, ""}, {0x2060, 0x2060, ""},
    {0x2066, 0x2069, ""}, {0xfeff, 0xfeff, ""},
    /* Dashes and signs. */
    {0x2010, 0x2015, "-"}, {0x2212, 0x2212, "-"}, {0xfe63, 0xfe63, "-"}, {0x207b, 0x207b, "^-"},
    {0x207a, 0x207a, "^+"}, {0x2070, 0x2070, "^0"}, {0xb2, 0xb2, "^2"}, {0xb0, 0xb0, "deg"},
    {0x2264, 0x2264, "<="}, {0x2265, 0x2265, ">="}, {0x221a, 0x221a, "sqrt_"},
    /* Arrows. */
    {0x2192, 0x2192, " ->"}, {0x21d2, 0x21d2, " ->"}, {0x2794, 0x2794, " ->"},
    {0x27f6, 0x27f6, " ->"}, {0x27f9, 0x27f9, " ->"},
    /* Quotes. */
    {0x2018, 0x201b, "'"}, {0x201c, 0x201f, "\""}, {0xab, 0xab, "\""}, {0xbb, 0xbb, "\""},
    /* Tildes, and bars over a letter. */
    {0x2dc, 0x2dc, "~"}, {0x223c, 0x223c, "~"}, {0x303, 0x305, "~"}, {0x16b, 0x16b, "u~"},
    /* Letters. */
    {0x3b1, 0x3b1, "alpha"}, {0x3b3, 0x3b3, "gamma"}, {0x3b7, 0x3b7, "eta"},
    {0x3b8, 0x3b8, "theta"}, {0x3bc, 0x3bc, "mu"}, {0xb5, 0xb5, "mu"}, {0x3bd, 0x3bd, "nu"},
    {0x3c4, 0x3c4, "tau"}, {0x394, 0x394, "delta_"}, {0x2206, 0x2206, "delta_"},
    {0x2091, 0x2091, "_e"}, {0x2113, 0x2113, "l"},
};
/* clang-format on */

/* The full-width forms of East Asian keyboards repeat ASCII from "!" to "~". */
enum { FIRST_FULL_WIDTH = 0xff01, LAST_FULL_WIDTH = 0xff5e };

phg_character phg_first_character(phg_span text)
{
    static const uint32_t LOWEST_CODE[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    const unsigned char *bytes = (const unsigned char *)text.start;
    const phg_character stray = {PHG_NOT_UTF8, 1};
    if (bytes[0] < 0x80)
        return (phg_character){bytes[0], 1};
    const size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8 || length > text.length)
        return stray;
    uint32_t code = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return stray;
        code = code << 6 | (bytes[i] & 0x3f);
    }
    return code < LOWEST_CODE[length] || code >= PHG_NOT_UTF8 ? stray
                                                              : (phg_character){code, length};
}

/* NULL for a character that is not in the table. */
static const char *spelling_of(uint32_t code)
{
    for (size_t i = 0; i < PHG_COUNT_OF(SPELLINGS); i++)
        if (code >= SPELLINGS[i].first && code <= SPELLINGS[i].last)
            return SPELLINGS[i].plain;
    return NULL;
}

static bool is_unicode_blank(uint32_t code)
{
    const char *plain = spelling_of(code);
    return plain && phg_span_trim(phg_span_of(plain)).length == 0;
}

static bool is_plain(uint32_t code)
{
    return (code >= ' ' && code <= '~') || (code >= '\t' && code <= '\r');
}

static phg_status fail_character(phg_span at)
{
    const phg_character c = phg_first_character(at);
    if (c.code == PHG_NOT_UTF8)
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "the byte 0x%02X is not UTF-8, and means something else in each legacy "
                        "code page: save the text as UTF-8, or type that character in ASCII",
                        (unsigned char)at.start[0]);
    const bool is_visible = c.code > 0xa0;
    return PHG_FAIL(PHG_ERROR_ARGUMENT,
                    "the character U+%04X%s%.*s has no meaning here: remove it, or type what it "
                    "stands for in ASCII",
                    c.code, is_visible ? " " : "", is_visible ? (int)c.length : 0, at.start);
}

static phg_status fail_length(void)
{
    return PHG_FAIL(PHG_ERROR_LIMIT, "the text is too long: without a comment it may have %d bytes",
                    PHG_LONGEST_TEXT);
}

phg_status phg_check_length(phg_span text)
{
    return text.length > PHG_LONGEST_TEXT ? fail_length() : PHG_OK;
}

static phg_character last_character(phg_span text)
{
    for (size_t length = 1; length <= PHG_LONGEST_CHARACTER && length <= text.length; length++) {
        const phg_character c = phg_first_character(phg_span_from(text, text.length - length));
        if (c.length == length && c.code != PHG_NOT_UTF8)
            return c;
    }
    return (phg_character){PHG_NOT_UTF8, 1};
}

/* The straight quote that a character stands for, or 0. */
static int quote_of(phg_character c)
{
    const char *spelling = spelling_of(c.code);
    const uint32_t code = spelling ? (uint32_t)spelling[0] : c.code;
    return code == '"' || code == '\'' ? (int)code : 0;
}

phg_span phg_without_quotes(phg_span text)
{
    if (!text.length)
        return text;
    const phg_character first = phg_first_character(text);
    const phg_character last = last_character(text);
    if (text.length == first.length || !quote_of(first) || quote_of(first) != quote_of(last))
        return text;
    return phg_span_trim(
        (phg_span){text.start + first.length, text.length - first.length - last.length});
}

phg_status phg_make_plain(phg_span text, phg_plain_buffer *buffer, phg_span *plain)
{
    size_t length = 0;
    for (phg_character c; text.length; text = phg_span_from(text, c.length)) {
        c = phg_first_character(text);
        const bool is_wide = c.code >= FIRST_FULL_WIDTH && c.code <= LAST_FULL_WIDTH;
        const char same[] = {(char)(is_wide ? c.code - FIRST_FULL_WIDTH + '!' : c.code), '\0'};
        const char *spelling = is_wide || is_plain(c.code) ? same : spelling_of(c.code);
        if (!spelling)
            return fail_character(text);
        for (; *spelling; spelling++) {
            if (length == PHG_LONGEST_TEXT)
                return fail_length();
            buffer->text[length++] = *spelling;
        }
    }
    *plain = phg_without_quotes(phg_span_trim((phg_span){buffer->text, length}));
    buffer->text[plain->start - buffer->text + (ptrdiff_t)plain->length] = '\0';
    return PHG_OK;
}

phg_span phg_trim_unicode(phg_span text)
{
    text = phg_span_trim(text);
    while (text.length && is_unicode_blank(phg_first_character(text).code))
        text = phg_span_trim(phg_span_from(text, phg_first_character(text).length));
    while (is_unicode_blank(last_character(text).code))
        text = phg_span_trim((phg_span){text.start, text.length - last_character(text).length});
    return text;
}

bool phg_has_unicode_blank(phg_span text)
{
    for (; text.length; text = phg_span_from(text, phg_first_character(text).length))
        if (is_unicode_blank(phg_first_character(text).code))
            return true;
    return false;
}

bool phg_starts_with_quote(phg_span text)
{
    return text.length && quote_of(phg_first_character(text));
}
