/* The other ways in which people write particles and the built-in labels. All text is plain. */
#ifndef PHG_MODEL_NAMES_H
#define PHG_MODEL_NAMES_H

#include "core/legset.h"
#include "model/model.h"

/* As phg_species_named(), which goes first, and for "gamma", "nu_mu~", "ubar" or "W^{+}" too. */
int phg_species_meant(const phg_model *model, phg_span name);

/* The particle of a pair whose charge `name` leaves out, as "w" and "tau" do; or -1. */
int phg_species_without_charge(const phg_model *model, phg_span name);

/* "p", "p~" or "j" for another spelling of them that the model has no use for; else `name`. */
phg_span phg_label_meant(const phg_model *model, phg_span name);

/* Sets a bit for each species in a list of particles and labels. */
phg_status phg_species_parse_list(const phg_model *model, phg_span list, phg_species_set *species);

/* Names of particles and labels, in standard spelling. A count of one more than a process can have
 * stands for any larger one. */
typedef struct {
    int count;
    char at[PHG_MAX_LEGS + 1][PHG_NAME_SIZE];
} phg_names;

/* Reads one name, or several with no blank between them as in "e+e-", if there is only one way. */
phg_status phg_names_parse(const phg_model *model, phg_span word, phg_names *names);

#endif
