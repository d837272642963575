/* Labels: names for several species. */
#include "core/plain.h"
#include "model/names.h"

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

phg_species_set phg_label_species(const phg_model *model, phg_span name)
{
    phg_species_set species = 0;
    for (int i = 0; is_built_in(name) && i < model->species_count; i++)
        if (phg_is_parton(&model->species[i]))
            species |= phg_species_bit(i);
    const int index = phg_label_index(model, name);
    return index < 0 ? species : model->labels[index].species;
}

static phg_status check_name(const phg_model *model, phg_span name)
{
    PHG_TRY(phg_check_new_name(model, "label", name));
    if (model->label_count == PHG_MAX_LABELS)
        return PHG_FAIL(PHG_ERROR_LIMIT, "a model holds at most %d labels", PHG_MAX_LABELS);
    return PHG_OK;
}

phg_status phg_species_parse_list(const phg_model *model, phg_span list, phg_species_set *species)
{
    *species = 0;
    for (phg_span word; (word = phg_span_next_item(&list)).length;) {
        const phg_species_set known = phg_label_species(model, phg_label_meant(model, word));
        int index = 0;
        if (!known)
            PHG_TRY(phg_species_parse(model, word, &index));
        *species |= known ? known : phg_species_bit(index);
    }
    return PHG_OK;
}

phg_status phg_model_define_label(phg_model *model, const char *name, const char *particles)
{
    PHG_REQUIRE(model != NULL && name != NULL && particles != NULL);
    phg_plain_buffer buffer;
    phg_span trimmed;
    PHG_TRY(phg_make_plain(phg_span_of(name), &buffer, &trimmed));
    PHG_TRY(check_name(model, trimmed));
    phg_label label = {.species = 0};
    phg_span_lower(trimmed, label.name, sizeof label.name);
    phg_span list;
    PHG_TRY(phg_make_plain(phg_span_of(particles), &buffer, &list));
    PHG_TRY(phg_species_parse_list(model, list, &label.species));
    if (!label.species)
        return PHG_FAIL(PHG_ERROR_ARGUMENT, "the label %s needs at least one particle", label.name);
    model->labels[model->label_count++] = label;
    return PHG_OK;
}
