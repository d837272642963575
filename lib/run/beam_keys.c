/* Reads the values of the keys for beams and scales. */
#include <math.h>

#include "run/beams.h"
#include "run/values.h"

static const phg_choice SWITCH[] = {{"on", 1}, {"off", 0}, {0}};

/* One word for each beam. */
static phg_status read_pair(const phg_entry *entry, const char *expected, const phg_choice *choices,
                            int values[2])
{
    phg_span rest = phg_span_of(entry->value);
    const phg_span first = phg_span_next_word(&rest);
    const phg_span second = phg_span_next_word(&rest);
    if (!second.length || phg_span_trim(rest).length)
        return PHG_FAIL(PHG_ERROR_ARGUMENT, "expected %s, not '%.*s'", expected,
                        PHG_SPAN_ARGUMENTS(phg_span_of(entry->value)));
    PHG_TRY(phg_read_choice(first, choices, &values[0]));
    return phg_read_choice(second, choices, &values[1]);
}

phg_status phg_read_beams(phg_settings *settings, const phg_entry *entry)
{
    static const phg_choice BEAMS[] = {{"p", PHG_PROTON}, {"p~", -PHG_PROTON}, {"plain", 0}, {0}};
    return read_pair(entry, "one of p, p~ and plain for each of the two beams", BEAMS,
                     settings->beams.hadrons);
}

phg_status phg_read_radiation(phg_settings *settings, const phg_entry *entry)
{
    const phg_span value = phg_span_of(entry->value);
    if (phg_span_is(value, "on") || phg_span_is(value, "off")) {
        settings->beams.leptons_radiate = phg_span_is(value, "on");
        return PHG_OK;
    }
    return read_pair(entry, "on or off, once or for each of the two beams", SWITCH,
                     settings->beams.radiates);
}

phg_status phg_read_polarisation(phg_settings *settings, const phg_entry *entry)
{
    double *degrees = settings->beams.polarisation;
    PHG_TRY(phg_read_numbers(phg_span_of(entry->value), "a number for each of the two beams", 2,
                             degrees));
    for (int side = 0; side < 2; side++)
        if (fabs(degrees[side]) > 1)
            return PHG_FAIL(PHG_ERROR_ARGUMENT,
                            "a polarisation is from -1 to 1, such as -0.8 for 80%% left, not %g",
                            degrees[side]);
    return PHG_OK;
}

phg_status phg_read_scale(phg_settings *settings, const phg_entry *entry)
{
    const phg_span value = phg_span_of(entry->value);
    phg_beam_settings *beams = &settings->beams;
    beams->scale = phg_span_is(value, "partonic") ? PHG_SCALE_PARTONIC : PHG_SCALE_HALF_HT;
    if (phg_span_is(value, "partonic") || phg_span_is(value, "half_ht"))
        return PHG_OK;
    PHG_TRY(phg_read_numbers(value, "half_ht, partonic, or a number of GeV without the unit", 1,
                             &beams->fixed_scale));
    if (beams->fixed_scale <= 0)
        return PHG_FAIL(PHG_ERROR_ARGUMENT, "a scale must be above 0 GeV, not %g",
                        beams->fixed_scale);
    return PHG_OK;
}

phg_status phg_read_running(phg_settings *settings, const phg_entry *entry)
{
    static const phg_choice RUNNING[] = {{"auto", PHG_RUNNING_AUTO},
                                         {"fixed", PHG_RUNNING_FIXED},
                                         {"two_loop", PHG_RUNNING_TWO_LOOP},
                                         {0}};
    return phg_read_choice(phg_span_of(entry->value), RUNNING, &settings->beams.running);
}

phg_status phg_read_scale_variations(phg_settings *settings, const phg_entry *entry)
{
    return phg_read_choice(phg_span_of(entry->value), SWITCH, &settings->beams.varies_scales);
}
