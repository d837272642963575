/* What is written is valid UTF-8, of the characters that XML 1.0 allows. */
#include "output/quote.h"

#include <string.h>

const char *phg_escape_xml(char character)
{
    return character == '<'   ? "&lt;"
           : character == '>' ? "&gt;"
           : character == '&' ? "&amp;"
                              : NULL;
}

/* No control character, no surrogate, and neither of the two that XML bars. */
static bool is_printable(uint32_t code)
{
    return code == '\t' || code == '\n' || (code >= ' ' && code <= '~') ||
           (code >= 0xa0 && code < 0xd800) || (code >= 0xe000 && code < 0xfffe) ||
           (code >= 0x10000 && code <= 0x10ffff);
}

size_t phg_printable_length(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    static const uint32_t LOWEST_CODE[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    size_t length = 0; /* the leading ones of the first byte */
    while (bytes[0] & (0x80 >> length))
        length++;
    if (length == 0)
        return is_printable(bytes[0]);
    if (length == 1 || length > 4)
        return 0;
    uint32_t code = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3f);
    }
    return code >= LOWEST_CODE[length] && is_printable(code) ? length : 0;
}

static void write_bytes(phg_sink *sink, phg_escape *escape, const char *bytes, size_t count)
{
    for (const char *byte = bytes; byte < bytes + count; byte++) {
        const char *escaped = escape(*byte);
        phg_sink_write(sink, escaped ? escaped : byte, escaped ? strlen(escaped) : 1);
    }
}

const char *phg_quote_character(phg_sink *sink, phg_escape *escape, const char *text)
{
    const size_t length = phg_printable_length(text);
    if (length > 0) {
        write_bytes(sink, escape, text, length);
        return text + length;
    }
    char code[sizeof "\\xNN"];
    write_bytes(sink, escape, code, phg_format(code, sizeof code, "\\x%02x", (unsigned char)*text));
    return text + 1;
}

void phg_quote(phg_sink *sink, phg_escape *escape, const char *text)
{
    while (*text)
        text = phg_quote_character(sink, escape, text);
}
