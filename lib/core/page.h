/* A text that grows. Like a sink it remembers its first failure, so a writer checks only once. */
#ifndef PHG_CORE_PAGE_H
#define PHG_CORE_PAGE_H

#include "core/memory.h"

/* It starts zeroed, and ends with free(page.text.at). */
typedef struct {
    PHG_ARRAY(char) text; /* followed by a 0 */
    phg_status status;
} phg_page;

/* printf in the "C" locale, for less than PHG_MESSAGE_SIZE characters. */
void phg_page_print(phg_page *page, const char *format, ...) PHG_PRINTF(2, 3);

/* A number that reads back to the same bits, between two texts. */
void phg_page_number(phg_page *page, const char *before, double number, const char *after);

static inline phg_span phg_page_span(const phg_page *page)
{
    return (phg_span){page->text.at ? page->text.at : "", page->text.count};
}

#endif
