/* Process strings: "e- e+ > mu- vm~ u d~". */
#include <string.h>

#include "process/process.h"

static phg_status add_legs(const phg_model *model, phg_span words, phg_pattern *pattern)
{
    phg_legs *legs = &pattern->legs;
    for (phg_span word = phg_span_next_word(&words); word.length;
         word = phg_span_next_word(&words)) {
        const phg_species_set label = phg_label_species(model, word);
        int species = label ? phg_species_lowest(label) : 0;
        if (!label)
            PHG_TRY(phg_species_parse(model, word, &species));
        if (legs->count == PHG_MAX_LEGS)
            return PHG_FAIL(PHG_ERROR_LIMIT, "a process can have at most %d legs", PHG_MAX_LEGS);
        pattern->choices[legs->count] = label ? label : phg_species_bit(species);
        phg_species *leg = &legs->at[legs->count++];
        *leg = model->species[species];
        if (label) {
            pattern->has_labels = true;
            leg->pdg = 0;
            phg_span_lower(word, leg->name, sizeof leg->name);
        }
    }
    return PHG_OK;
}

phg_status phg_pattern_parse(const phg_model *model, const char *text, phg_pattern *pattern)
{
    const phg_legs *legs = &pattern->legs;
    const phg_span all = phg_span_trim(phg_span_of(text));
    phg_span incoming;
    phg_span outgoing;
    if (!phg_span_split(all, '>', &incoming, &outgoing) ||
        memchr(outgoing.start, '>', outgoing.length))
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "the process '%.*s' needs exactly one '>', as in 'e- e+ > mu- mu+'",
                        PHG_SPAN_ARGUMENTS(all));
    *pattern = (phg_pattern){0};
    PHG_TRY(add_legs(model, incoming, pattern));
    pattern->legs.incoming = legs->count;
    if (legs->incoming != 1 && legs->incoming != 2)
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "the process '%.*s' has %d incoming particles: give one for a decay, or "
                        "two for a scattering",
                        PHG_SPAN_ARGUMENTS(all), legs->incoming);
    PHG_TRY(add_legs(model, outgoing, pattern));
    if (legs->count < 3)
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "the process '%.*s' has too few outgoing particles: it needs three legs in "
                        "all",
                        PHG_SPAN_ARGUMENTS(all));
    return PHG_OK;
}
