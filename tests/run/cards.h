/* Runs made from texts. */
#ifndef TESTS_RUN_CARDS_H
#define TESTS_RUN_CARDS_H

#include "support/support.h"

/* A run that has read `text` as the card "a.card". */
static inline phg_run *make_run(const char *text)
{
    phg_run *run = NULL;
    assert_ok(phg_run_create(&run));
    assert_ok(phg_run_read_text(run, "a.card", text));
    return run;
}

#endif
