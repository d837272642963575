/* From the bytes of a card to its lines. Nothing else knows of encodings or of line ends. */
#ifndef PHG_RUN_DECODE_H
#define PHG_RUN_DECODE_H

#include "core/status.h"

/* Reads a whole file into new memory, which the caller frees, even after a failure. */
phg_status phg_load_file(const char *path, char **bytes, size_t *size);

/* Makes a new text, which the caller frees: UTF-8 with no byte-order mark, and with "\n" alone
 * between lines. Messages call the bytes `name`. */
phg_status phg_decode(const char *name, phg_span bytes, char **text);

/* Removes the first line from `*rest`, which is decoded, and returns it without its comment and
 * the blanks around it. After the last line `*rest` is at the closing 0. */
phg_span phg_next_line(const char **rest);

#endif
