/* The labels of a card, which may stand anywhere in it. */
#ifndef PHG_RUN_LABELS_H
#define PHG_RUN_LABELS_H

#include "run/run.h"

/* Gives `model` the names of the labels that the run has and that `text` is about to define, with
 * stand-ins for their particles, so that a line can be checked before they are known. */
void phg_declare_labels(const phg_run *run, const char *text, phg_model *model);

/* The reader of the key, which only checks. */
phg_status phg_read_label(phg_settings *settings, const phg_entry *entry);

/* Defines the labels in effect in run->settings, each after those that it uses. */
phg_status phg_define_labels(phg_run *run);

#endif
