/* Finding a particle by what people write for it. */
#include <string.h>

#include "model/model.h"

int phg_species_named(const phg_model *model, phg_span name)
{
    double number = 0;
    const bool is_number = phg_span_number(name, &number);
    for (int i = 0; i < model->species_count; i++)
        if (is_number ? model->species[i].pdg == number : phg_span_is(name, model->species[i].name))
            return i;
    return -1;
}

phg_status phg_species_parse(const phg_model *model, phg_span name, int *index)
{
    *index = phg_species_named(model, name);
    if (*index >= 0)
        return PHG_OK;
    phg_spelling spelling = {.typed = name};
    char known[PHG_MAX_SPECIES * PHG_NAME_SIZE] = "";
    for (int i = 0; i < model->species_count; i++) {
        phg_spelling_offer(&spelling, model->species[i].name);
        phg_append(known, sizeof known, " %s", model->species[i].name);
    }
    if (spelling.best)
        return PHG_FAIL(PHG_ERROR_ARGUMENT, "unknown particle '%.*s'; did you mean '%s'?",
                        PHG_SPAN_ARGUMENTS(name), spelling.best);
    return PHG_FAIL(PHG_ERROR_ARGUMENT, "unknown particle '%.*s'; the particles are%s",
                    PHG_SPAN_ARGUMENTS(name), known);
}

phg_status phg_model_find_particle(const phg_model *model, const char *name, int *pdg)
{
    PHG_REQUIRE(model != NULL && name != NULL && pdg != NULL);
    const phg_span word = phg_span_trim(phg_span_of(name));
    int index = -1;
    for (int i = 0; i < model->species_count && index < 0; i++) {
        char bare[PHG_NAME_SIZE];
        const char *full = model->species[i].name;
        phg_format(bare, sizeof bare, "%.*s", (int)strcspn(full, "+-"), full);
        if (model->species[i].pdg > 0 && phg_span_is(word, bare))
            index = i;
    }
    if (index < 0)
        PHG_TRY(phg_species_parse(model, word, &index));
    *pdg = model->species[index].pdg;
    return PHG_OK;
}
