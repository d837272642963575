/* Labels: names for several species. */
#include <string.h>

#include "model/model.h"

static bool is_built_in(phg_span name)
{
    return phg_span_is(name, "p") || phg_span_is(name, "p~") || phg_span_is(name, "j");
}

int phg_label_index(const phg_model *model, phg_span name)
{
    for (int i = 0; i < model->label_count; i++)
        if (phg_span_is(name, model->labels[i].name))
            return i;
    return -1;
}

uint64_t phg_label_species(const phg_model *model, phg_span name)
{
    uint64_t species = 0;
    for (int i = 0; is_built_in(name) && i < model->species_count; i++)
        if (model->species[i].colour != PHG_SINGLET && model->species[i].mass == 0)
            species |= (uint64_t)1 << i;
    const int index = phg_label_index(model, name);
    return index < 0 ? species : model->labels[index].species;
}

static phg_status check_name(const phg_model *model, phg_span name)
{
    char lower[PHG_NAME_SIZE];
    phg_span_lower(name, lower, sizeof lower);
    if (lower[0] < 'a' || lower[0] > 'z' ||
        strspn(lower, "abcdefghijklmnopqrstuvwxyz0123456789_+-~") != name.length)
        return PHG_FAIL(
            PHG_ERROR_ARGUMENT,
            "'%.*s' cannot name a label: start with a letter, and go on with at most %d "
            "letters, digits or _ + - ~",
            PHG_SPAN_ARGUMENTS(name), PHG_NAME_SIZE - 2);
    if (phg_species_named(model, name) >= 0 || phg_label_species(model, name))
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "'%s' is a particle or a label already: choose another name", lower);
    if (model->label_count == PHG_MAX_LABELS)
        return PHG_FAIL(PHG_ERROR_LIMIT, "a model holds at most %d labels", PHG_MAX_LABELS);
    return PHG_OK;
}

phg_status phg_model_define_label(phg_model *model, const char *name, const char *particles)
{
    PHG_REQUIRE(model != NULL && name != NULL && particles != NULL);
    const phg_span trimmed = phg_span_trim(phg_span_of(name));
    PHG_TRY(check_name(model, trimmed));
    phg_label label = {.species = 0};
    phg_span_lower(trimmed, label.name, sizeof label.name);
    phg_span rest = phg_span_of(particles);
    for (phg_span word = phg_span_next_word(&rest); word.length; word = phg_span_next_word(&rest)) {
        const uint64_t known = phg_label_species(model, word);
        int index = 0;
        if (!known)
            PHG_TRY(phg_species_parse(model, word, &index));
        label.species |= known ? known : (uint64_t)1 << index;
    }
    if (!label.species)
        return PHG_FAIL(PHG_ERROR_ARGUMENT, "the label %s needs at least one particle", label.name);
    model->labels[model->label_count++] = label;
    return PHG_OK;
}
