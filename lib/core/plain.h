/* From the characters that people paste to the ASCII that they stand for. Every parser of the
 * library reads only such plain text. */
#ifndef PHG_CORE_PLAIN_H
#define PHG_CORE_PLAIN_H

#include "core/status.h"

/* Bytes of a setting, a process, a cut or a point: four of the longest paths of Linux. */
enum { PHG_LONGEST_TEXT = 16384 };

typedef struct {
    char text[PHG_LONGEST_TEXT + 1];
} phg_plain_buffer;

enum { PHG_LONGEST_CHARACTER = 4, PHG_NOT_UTF8 = 0x110000 };

typedef struct {
    uint32_t code; /* PHG_NOT_UTF8 for a stray byte, and for a form that is not the shortest */
    size_t length;
} phg_character;

/* Decodes the start of a UTF-8 text that is not empty. */
phg_character phg_first_character(phg_span text);

/* Writes the UTF-8 `text` as ASCII, with a closing 0 and without the blanks or one pair of quotes
 * around it, and points `plain` there. It fails at a character that stands for nothing. */
phg_status phg_make_plain(phg_span text, phg_plain_buffer *buffer, phg_span *plain);

/* Fails if `text` is longer than PHG_LONGEST_TEXT. */
phg_status phg_check_length(phg_span text);

/* As phg_span_trim(), for the spaces and the invisible marks of Unicode too. */
phg_span phg_trim_unicode(phg_span text);

/* Removes one pair of quotes of any shape from around `text`, and the blanks inside them. */
phg_span phg_without_quotes(phg_span text);

/* Whether `text` holds such a space or mark, and whether it starts with a quote of any shape. */
bool phg_has_unicode_blank(phg_span text);
bool phg_starts_with_quote(phg_span text);

#endif
