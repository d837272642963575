/* Cards are UTF-8 or ASCII, with or without a byte-order mark, and with LF, CRLF or CR. */
#include "run/decode.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "core/memory.h"

/* A thousand times a usual card: anything larger is some other file, given by mistake. */
enum { LARGEST_CARD = 1 << 20 };

static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";

static phg_status cannot_read(const char *path, int error)
{
    char reason[128] = "unknown error";
    strerror_r(error, reason, sizeof reason);
    return PHG_FAIL(PHG_ERROR_FILE, "%s: cannot read the card: %s", path, reason);
}

phg_status phg_load_file(const char *path, char **bytes, size_t *size)
{
    PHG_TRY(PHG_NEW(*bytes, LARGEST_CARD + 1));
    FILE *file = fopen(path, "rb");
    if (!file)
        return cannot_read(path, errno);
    *size = fread(*bytes, 1, LARGEST_CARD + 1, file);
    const phg_status status = ferror(file) ? cannot_read(path, errno) : PHG_OK;
    fclose(file);
    if (*size > LARGEST_CARD)
        return PHG_FAIL(PHG_ERROR_LIMIT, "%s: too large for a card, which has at most %d bytes",
                        path, LARGEST_CARD);
    return status;
}

phg_status phg_decode(const char *name, phg_span bytes, char **text)
{
    if (memchr(bytes.start, '\0', bytes.length))
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "%s: the card holds zero bytes, as UTF-16 and binary files do: save it as "
                        "UTF-8 text",
                        name);
    PHG_TRY(PHG_NEW(*text, bytes.length + 1));
    const size_t mark = strlen(BYTE_ORDER_MARK);
    const bool has_mark = bytes.length >= mark && memcmp(bytes.start, BYTE_ORDER_MARK, mark) == 0;
    char *out = *text;
    for (size_t i = has_mark ? mark : 0; i < bytes.length; i++) {
        if (bytes.start[i] != '\r')
            *out++ = bytes.start[i];
        else if (i + 1 == bytes.length || bytes.start[i + 1] != '\n')
            *out++ = '\n';
    }
    return PHG_OK;
}

phg_span phg_next_line(const char **rest)
{
    const phg_span content = {*rest, strcspn(*rest, "#\n")};
    *rest += strcspn(*rest, "\n");
    *rest += **rest == '\n';
    return phg_span_trim(content);
}
