/* A text as editors save it. The C library's iconv does the encoding. */
#ifndef TESTS_INPUT_ENCODINGS_H
#define TESTS_INPUT_ENCODINGS_H

#include <iconv.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

#include "support/support.h"

static inline void write_bytes(const char *path, const char *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_true(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

/* Writes a short UTF-8 text in the way with this index. False if that is past the last. */
static inline bool write_variant(const char *path, const char *text, size_t index)
{
    static const char *const ENCODINGS[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "UTF-32BE"};
    static const char *const ENDS[] = {"\n", "\r\n", "\r", "\u2028"};
    const size_t encoding = index / 8;
    if (encoding >= sizeof ENCODINGS / sizeof *ENCODINGS)
        return false;
    char marked[1024] = "";
    char *end = stpcpy(marked, index % 2 ? "\ufeff" : "");
    for (; *text; text++)
        end = stpcpy(end, *text == '\n' ? ENDS[index / 2 % 4] : (char[]){*text, '\0'});
    char bytes[4 * sizeof marked];
    size_t left = strlen(marked);
    size_t room = sizeof bytes;
    iconv_t converter = iconv_open(ENCODINGS[encoding], "UTF-8");
    assert_int_equal(iconv(converter, (char *[]){marked}, &left, (char *[]){bytes}, &room), 0);
    iconv_close(converter);
    write_bytes(path, bytes, sizeof bytes - room);
    return true;
}

/* Runs tests, and again with a decimal comma in the host where there is such a locale. */
#define RUN_IN_TWO_LOCALES(tests)                                                                  \
    (RUN_TESTS(tests) || (setlocale(LC_ALL, "de_DE.UTF-8") && RUN_TESTS(tests)))

#endif
