/* Cuts for tests, from one text in which ";" separates them and "bound " marks a bound. */
#ifndef TESTS_CUTS_CUTTING_H
#define TESTS_CUTS_CUTTING_H

#include <string.h>

#include "cuts/selection.h"
#include "process/process.h"
#include "support/support.h"

static inline phg_status try_selection(const phg_process *process, const char *texts,
                                       phg_selection **selection)
{
    phg_cuts *cuts = NULL;
    assert_ok(phg_cuts_create(&process->theory.model, &cuts));
    for (phg_span rest = phg_span_of(texts); rest.length;) {
        phg_span one = rest;
        if (!phg_span_split(rest, ';', &one, &rest))
            rest.length = 0;
        char text[PHG_MESSAGE_SIZE];
        phg_format(text, sizeof text, "%.*s", PHG_SPAN_ARGUMENTS(one));
        if (strncmp(text, "bound ", strlen("bound ")) == 0)
            assert_ok(phg_cuts_add_bound(cuts, text + strlen("bound ")));
        else if (one.length)
            assert_ok(phg_cuts_add(cuts, text));
    }
    phg_isa isa = PHG_ISA_BASELINE;
    assert_ok(phg_isa_choose(&isa));
    const phg_status status = phg_selection_create(cuts, &process->legs, isa, selection);
    phg_cuts_destroy(cuts);
    return status;
}

static inline phg_selection *make_selection(const phg_process *process, const char *texts)
{
    phg_selection *selection = NULL;
    assert_ok(try_selection(process, texts, &selection));
    return selection;
}

static inline phg_process *make_default_process(const char *text)
{
    phg_model *model = make_model(PHG_WIDTHS_COMPLEX);
    phg_process *process = make_process(model, text);
    phg_model_destroy(model);
    return process;
}

#endif
