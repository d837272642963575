/* Process strings: "e- e+ > mu- vm~ u d~". */
#include <string.h>

#include "process/process.h"

static phg_status add_legs(const phg_model *model, phg_span words, phg_legs *legs)
{
    for (phg_span word = phg_span_next_word(&words); word.length;
         word = phg_span_next_word(&words)) {
        if (phg_span_is(word, "p") || phg_span_is(word, "j"))
            return PHG_FAIL(PHG_ERROR_ARGUMENT,
                            "'%.*s' is a sum over flavours, which a process cannot have: name one "
                            "parton, such as g, u or d~",
                            PHG_SPAN_ARGUMENTS(word));
        int species = 0;
        PHG_TRY(phg_species_parse(model, word, &species));
        if (legs->count == PHG_MAX_LEGS)
            return PHG_FAIL(PHG_ERROR_LIMIT, "a process can have at most %d legs", PHG_MAX_LEGS);
        legs->at[legs->count++] = model->species[species];
    }
    return PHG_OK;
}

phg_status phg_legs_parse(const phg_model *model, const char *text, phg_legs *legs)
{
    const phg_span all = phg_span_trim(phg_span_of(text));
    phg_span incoming;
    phg_span outgoing;
    if (!phg_span_split(all, '>', &incoming, &outgoing) ||
        memchr(outgoing.start, '>', outgoing.length))
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "the process '%.*s' needs exactly one '>', as in 'e- e+ > mu- mu+'",
                        PHG_SPAN_ARGUMENTS(all));
    legs->count = 0;
    PHG_TRY(add_legs(model, incoming, legs));
    legs->incoming = legs->count;
    if (legs->incoming != 1 && legs->incoming != 2)
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "the process '%.*s' has %d incoming particles: give one for a decay, or "
                        "two for a scattering",
                        PHG_SPAN_ARGUMENTS(all), legs->incoming);
    PHG_TRY(add_legs(model, outgoing, legs));
    if (legs->count < 3)
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "the process '%.*s' has too few outgoing particles: it needs three legs in "
                        "all",
                        PHG_SPAN_ARGUMENTS(all));
    return PHG_OK;
}
