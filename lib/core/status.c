/* The thread's last message, which is the library's only mutable global state. */
#include "core/status.h"

#include <string.h>

static _Thread_local char message[PHG_MESSAGE_SIZE];

void phg_set_message(const char *format, ...)
{
    char next[PHG_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    phg_format_list(next, sizeof next, format, arguments);
    va_end(arguments);
    memcpy(message, next, strlen(next) + 1);
}

const char *phg_error_message(void)
{
    return message;
}

phg_status phg_fail(phg_status status, const char *text)
{
    return PHG_FAIL(status, "%s", text ? text : "");
}

const char *phg_version(void)
{
    return PHG_VERSION;
}

phg_status phg_fail_unknown(const char *noun, const phg_spelling *spelling, const char *known)
{
    if (spelling->best)
        return PHG_FAIL(PHG_ERROR_ARGUMENT, "unknown %s '%.*s'; did you mean '%s'?", noun,
                        PHG_SPAN_ARGUMENTS(spelling->typed), spelling->best);
    return PHG_FAIL(PHG_ERROR_ARGUMENT, "unknown %s '%.*s'; the %ss are%s", noun,
                    PHG_SPAN_ARGUMENTS(spelling->typed), noun, known);
}
