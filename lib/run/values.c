/* Numbers, counts and words, as the values of a card have them. */
#include "run/values.h"

#include <math.h>
#include <string.h>

/* Up to here a double holds every whole number. */
static const double LARGEST_EXACT = 0x1p53;

phg_status phg_read_numbers(phg_span text, const char *expected, size_t count, double *numbers)
{
    phg_span rest = text;
    bool is_valid = true;
    for (size_t i = 0; i < count; i++)
        is_valid = is_valid && phg_span_number(phg_span_next_word(&rest), &numbers[i]);
    if (is_valid && phg_span_trim(rest).length == 0)
        return PHG_OK;
    return PHG_FAIL(PHG_ERROR_ARGUMENT, "expected %s, not '%.*s'%s", expected,
                    PHG_SPAN_ARGUMENTS(text),
                    memchr(text.start, ',', text.length)
                        ? ": write decimals with a point, and blanks between numbers"
                        : "");
}

/* Plain digits are read as an integer, so that every 64-bit seed keeps its last digit. */
static bool read_digits(phg_span text, uint64_t *count)
{
    *count = 0;
    for (const char *c = text.start; c < text.start + text.length; c++)
        if (*c < '0' || *c > '9' || __builtin_mul_overflow(*count, 10, count) ||
            __builtin_add_overflow(*count, *c - '0', count))
            return false;
    return text.length > 0;
}

static bool read_whole(phg_span text, uint64_t *count)
{
    if (read_digits(text, count))
        return true;
    double number = 0;
    if (!phg_span_number(text, &number) || number < 0 || number > LARGEST_EXACT ||
        number != floor(number))
        return false;
    *count = (uint64_t)number;
    return true;
}

phg_status phg_read_count(phg_span text, uint64_t least, uint64_t most, uint64_t *count)
{
    if (read_whole(text, count) && *count >= least && *count <= most)
        return PHG_OK;
    char upper[32] = "2^64 - 1";
    if (most < UINT64_MAX)
        phg_format(upper, sizeof upper, "%llu", (unsigned long long)most);
    return PHG_FAIL(PHG_ERROR_ARGUMENT, "expected a whole number from %llu to %s, not '%.*s'",
                    (unsigned long long)least, upper, PHG_SPAN_ARGUMENTS(text));
}

phg_status phg_read_choice(phg_span text, const phg_choice *choices, int *value)
{
    phg_spelling spelling = {.typed = text};
    char known[PHG_MESSAGE_SIZE] = "";
    for (const phg_choice *choice = choices; choice->word; choice++) {
        if (phg_span_is(text, choice->word)) {
            *value = choice->value;
            return PHG_OK;
        }
        phg_spelling_offer(&spelling, choice->word);
        phg_append(known, sizeof known, " %s", choice->word);
    }
    return phg_fail_unknown("value", &spelling, known);
}
