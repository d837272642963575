/* The saved states that a card names. */
#ifndef PHG_RUN_STATE_H
#define PHG_RUN_STATE_H

#include "run/run.h"

/* Gives the training of `load`, if the card has that, to whichever of the two is not NULL. */
phg_status phg_run_load_training(const phg_run *run, phg_integrator *integrator,
                                 phg_generator *generator);

/* The entry of a key for one state; NULL if it is not given, or is "none". */
const phg_entry *phg_run_file_entry(const phg_run *run, const char *key);

#endif
