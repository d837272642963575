#include "core/page.h"

#include "core/sink.h"

void phg_page_print(phg_page *page, const char *format, ...)
{
    if (page->status == PHG_OK)
        page->status = PHG_RESERVE(page->text, page->text.count + PHG_MESSAGE_SIZE);
    if (page->status != PHG_OK)
        return;
    va_list arguments;
    va_start(arguments, format);
    page->text.count +=
        phg_format_list(page->text.at + page->text.count, PHG_MESSAGE_SIZE, format, arguments);
    va_end(arguments);
}

void phg_page_number(phg_page *page, const char *before, double number, const char *after)
{
    char text[32];
    phg_sink sink = phg_sink_of_buffer(text, sizeof text);
    phg_sink_print_exactly(&sink, number);
    phg_page_print(page, "%s%s%s", before, text, after);
}
