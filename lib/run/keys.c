/* The table of keys. A key is one row, and one function that reads its value into the settings. */
#include "run/keys.h"

#include <string.h>

#include "integrate/integrator.h"
#include "process/process.h"
#include "run/beams.h"
#include "run/labels.h"
#include "run/values.h"

/* Far more than the legs of any process allow, and well within an int. */
enum { HIGHEST_ORDER = 1000 };

static phg_span value_of(const phg_entry *entry)
{
    return phg_span_of(entry->value);
}

static phg_status read_number(const phg_entry *entry, double *number)
{
    return phg_read_numbers(value_of(entry), "a number", 1, number);
}

static phg_status read_gev(const phg_entry *entry, double *number)
{
    return phg_read_numbers(value_of(entry), "a number of GeV, without the unit", 1, number);
}

static phg_status find_particle(const phg_model *model, phg_span name, int *pdg)
{
    char word[2 * PHG_NAME_SIZE];
    phg_format(word, sizeof word, "%.*s", PHG_SPAN_ARGUMENTS(name));
    return phg_model_find_particle(model, word, pdg);
}

/* The process. */

static phg_status read_process(phg_settings *settings, const phg_entry *entry)
{
    phg_pattern pattern;
    return phg_pattern_parse(settings->model, entry->value, &pattern);
}

static phg_status read_sqrt_s(phg_settings *settings, const phg_entry *entry)
{
    return read_gev(entry, &settings->sqrt_s);
}

static phg_status read_beam_energies(phg_settings *settings, const phg_entry *entry)
{
    return phg_read_numbers(value_of(entry), "two numbers of GeV, without the unit", 2,
                            settings->beam_energies);
}

static phg_status read_exclude(phg_settings *settings, const phg_entry *entry)
{
    phg_span rest = value_of(entry);
    if (phg_span_is(rest, "none"))
        return PHG_OK;
    for (phg_span word = phg_span_next_word(&rest); word.length; word = phg_span_next_word(&rest)) {
        int pdg = 0;
        PHG_TRY(find_particle(settings->model, word, &pdg));
        PHG_TRY(phg_model_exclude(settings->model, pdg));
    }
    return PHG_OK;
}

static phg_status read_order(phg_model *model, const phg_entry *entry, phg_coupling coupling)
{
    if (phg_span_is(value_of(entry), "none"))
        return PHG_OK;
    uint64_t power = 0;
    PHG_TRY(phg_read_count(value_of(entry), 0, HIGHEST_ORDER, &power));
    return phg_model_set_max_order(model, coupling, (int)power);
}

static phg_status read_max_qed(phg_settings *settings, const phg_entry *entry)
{
    return read_order(settings->model, entry, PHG_COUPLING_QED);
}

static phg_status read_max_qcd(phg_settings *settings, const phg_entry *entry)
{
    return read_order(settings->model, entry, PHG_COUPLING_QCD);
}

static phg_status read_cut(phg_settings *settings, const phg_entry *entry)
{
    return phg_cuts_add(settings->cuts, entry->value);
}

/* The model. */

static phg_status read_mass(phg_settings *settings, const phg_entry *entry)
{
    double mass = 0;
    PHG_TRY(read_gev(entry, &mass));
    return phg_model_set_mass(settings->model, entry->pdg, mass);
}

static phg_status read_width(phg_settings *settings, const phg_entry *entry)
{
    double width = 0;
    PHG_TRY(read_gev(entry, &width));
    return phg_model_set_width(settings->model, entry->pdg, width);
}

static phg_status read_width_scheme(phg_settings *settings, const phg_entry *entry)
{
    static const phg_choice SCHEMES[] = {{"complex", PHG_WIDTHS_COMPLEX},
                                         {"fixed", PHG_WIDTHS_FIXED},
                                         {"zero", PHG_WIDTHS_ZERO},
                                         {0}};
    int scheme = 0;
    PHG_TRY(phg_read_choice(value_of(entry), SCHEMES, &scheme));
    return phg_model_set_width_scheme(settings->model, (phg_width_scheme)scheme);
}

static phg_status read_parameter(phg_model *model, const phg_entry *entry,
                                 phg_status (*set)(phg_model *, double))
{
    double number = 0;
    PHG_TRY(read_number(entry, &number));
    return set(model, number);
}

static phg_status read_alpha_inverse(phg_settings *settings, const phg_entry *entry)
{
    return read_parameter(settings->model, entry, phg_model_set_alpha_inverse);
}

static phg_status read_alpha_inverse_photon(phg_settings *settings, const phg_entry *entry)
{
    return read_parameter(settings->model, entry, phg_model_set_alpha_inverse_photon);
}

static phg_status read_sin2_theta_w(phg_settings *settings, const phg_entry *entry)
{
    return read_parameter(settings->model, entry, phg_model_set_sin2_theta_w);
}

static phg_status read_alpha_s(phg_settings *settings, const phg_entry *entry)
{
    return read_parameter(settings->model, entry, phg_model_set_alpha_s);
}

static phg_status read_ckm(phg_settings *settings, const phg_entry *entry)
{
    if (phg_span_is(value_of(entry), "identity"))
        return PHG_OK;
    double w[4];
    PHG_TRY(
        phg_read_numbers(value_of(entry), "'identity' or the four numbers LAMBDA A RHO ETA", 4, w));
    return phg_model_set_ckm(settings->model, w[0], w[1], w[2], w[3]);
}

/* The sampling. */

static phg_status read_channels(phg_settings *settings, const phg_entry *entry)
{
    static const phg_choice KINDS[] = {
        {"auto", PHG_CHANNELS_AUTO},           {"diagrams", PHG_CHANNELS_DIAGRAMS},
        {"recursive", PHG_CHANNELS_RECURSIVE}, {"flat", PHG_CHANNELS_FLAT},
        {"paper", PHG_CHANNELS_DIAGRAMS},      {0}};
    settings->follows_paper = phg_span_is(value_of(entry), "paper");
    return phg_read_choice(value_of(entry), KINDS, &settings->channels);
}

static phg_status read_refinements(phg_settings *settings, const phg_entry *entry)
{
    static const phg_choice BITS[] = {
        {"all", PHG_REFINE_ALL},         {"none", PHG_REFINE_NONE},
        {"limits", PHG_REFINE_LIMITS},   {"masses_first", PHG_REFINE_MASSES_FIRST},
        {"peaks", PHG_REFINE_PEAKS},     {"grids", PHG_REFINE_GRIDS},
        {"pruning", PHG_REFINE_PRUNING}, {0}};
    phg_span rest = value_of(entry);
    for (phg_span word = phg_span_next_word(&rest); word.length; word = phg_span_next_word(&rest)) {
        int bits = 0;
        PHG_TRY(phg_read_choice(word, BITS, &bits));
        if ((bits == PHG_REFINE_ALL || bits == PHG_REFINE_NONE) &&
            word.length != strlen(entry->value))
            return PHG_FAIL(PHG_ERROR_ARGUMENT, "'%.*s' cannot be part of a list of refinements",
                            PHG_SPAN_ARGUMENTS(word));
        settings->refinements |= (unsigned)bits;
    }
    return PHG_OK;
}

static phg_status read_exponent(phg_settings *settings, const phg_entry *entry)
{
    return read_number(entry, &settings->exponent);
}

/* The integration. */

static phg_status read_points(phg_settings *settings, const phg_entry *entry)
{
    return phg_read_count(value_of(entry), 2, UINT64_MAX, &settings->points);
}

static phg_status read_precision(phg_settings *settings, const phg_entry *entry)
{
    PHG_TRY(phg_read_numbers(value_of(entry), "a relative error, such as 1e-3", 1,
                             &settings->precision));
    if (settings->precision <= 0 || settings->precision >= 1)
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "precision is a relative error between 0 and 1, such as 1e-3, not %g",
                        settings->precision);
    return PHG_OK;
}

static phg_status read_training(phg_settings *settings, const phg_entry *entry)
{
    return phg_read_count(value_of(entry), 0, UINT64_MAX, &settings->training);
}

static phg_status read_sums(phg_settings *settings, const phg_entry *entry)
{
    static const phg_choice SUMS[] = {{"auto", PHG_SUMS_AUTO},
                                      {"exact", PHG_SUMS_EXACT},
                                      {"sampled", PHG_SUMS_SAMPLED},
                                      {"sampled_helicities", PHG_SUMS_SAMPLED_HELICITIES},
                                      {0}};
    return phg_read_choice(value_of(entry), SUMS, &settings->sums);
}

static phg_status read_seed(phg_settings *settings, const phg_entry *entry)
{
    return phg_read_count(value_of(entry), 0, UINT64_MAX, &settings->seed);
}

static phg_status read_threads(phg_settings *settings, const phg_entry *entry)
{
    return phg_read_count(value_of(entry), 0, PHG_MOST_THREADS, &settings->threads);
}

/* The output. */

static phg_status read_histogram(phg_settings *settings, const phg_entry *entry)
{
    const char *close = strrchr(entry->value, ')');
    phg_span rest = phg_span_of(close ? close + 1 : "");
    double numbers[3];
    if (phg_read_numbers(rest, "", 3, numbers) != PHG_OK)
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "expected OBSERVABLE(SELECTORS) BINS LOW HIGH, as in 'pt(j) 20 0 100', not "
                        "'%.*s'",
                        PHG_SPAN_ARGUMENTS(value_of(entry)));
    phg_histogram_request request = {
        .entry = entry,
        .observable = {entry->value, strlen(entry->value) - rest.length},
        .range = {numbers[1], numbers[2]}};
    PHG_TRY(phg_read_count(phg_span_next_word(&rest), 1, INT32_MAX, &request.bins));
    return PHG_PUSH(settings->histograms, request);
}

/* phg_run_event_count() reads it when it is needed. */
static phg_status read_events(phg_settings *settings, const phg_entry *entry)
{
    (void)settings;
    uint64_t count = 0;
    return phg_read_count(value_of(entry), 0, UINT64_MAX, &count);
}

static phg_status read_weighting(phg_settings *settings, const phg_entry *entry)
{
    static const phg_choice WEIGHTINGS[] = {{"unweighted", PHG_WEIGHTING_UNWEIGHTED},
                                            {"strict", PHG_WEIGHTING_STRICT},
                                            {"weighted", PHG_WEIGHTING_WEIGHTED},
                                            {0}};
    return phg_read_choice(value_of(entry), WEIGHTINGS, &settings->weighting);
}

static phg_status read_allowed_excess(phg_settings *settings, const phg_entry *entry)
{
    PHG_TRY(
        phg_read_numbers(value_of(entry), "a share, such as 1e-3", 1, &settings->allowed_excess));
    if (settings->allowed_excess < 0 || settings->allowed_excess > PHG_LARGEST_EXCESS)
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "allowed_excess is a share from 0 to 0.5, such as 1e-3, not %g",
                        settings->allowed_excess);
    return PHG_OK;
}

static phg_status read_calibration(phg_settings *settings, const phg_entry *entry)
{
    return phg_read_count(value_of(entry), PHG_FEWEST_CALIBRATION_POINTS, UINT64_MAX,
                          &settings->calibration);
}

static phg_status read_checkpoint_interval(phg_settings *settings, const phg_entry *entry)
{
    PHG_TRY(phg_read_numbers(value_of(entry), "a number of seconds", 1,
                             &settings->checkpoint_interval));
    if (settings->checkpoint_interval <= 0)
        return PHG_FAIL(PHG_ERROR_ARGUMENT, "checkpoint_interval must be above 0 seconds; for no "
                                            "checkpoints write 'checkpoint = none'");
    return PHG_OK;
}

/* Names of files are judged when they are used. */
static phg_status read_paths(phg_settings *settings, const phg_entry *entry)
{
    (void)settings;
    (void)entry;
    return PHG_OK;
}

static const phg_key KEYS[] = {
    {"process", read_process, .is_late = true},
    {"label", phg_read_label, .is_late = true, .form = PHG_KEY_OF_NAME},
    {"sqrt_s", read_sqrt_s, .rival = "beam_energies", .bars_rival = true},
    {"beam_energies", read_beam_energies, .rival = "sqrt_s", .bars_rival = true},
    {"exclude", .read = read_exclude},
    {"max_qed", .read = read_max_qed},
    {"max_qcd", .read = read_max_qcd},
    {"cut", read_cut, .is_late = true, .form = PHG_KEY_REPEATED},
    {"mass", read_mass, .form = PHG_KEY_OF_PARTICLE},
    {"width", read_width, .form = PHG_KEY_OF_PARTICLE},
    {"width_scheme", .read = read_width_scheme},
    {"alpha_inverse", .read = read_alpha_inverse},
    {"alpha_inverse_photon", .read = read_alpha_inverse_photon},
    {"sin2_theta_w", .read = read_sin2_theta_w},
    {"alpha_s", .read = read_alpha_s},
    {"ckm", .read = read_ckm},
    {"channels", .read = read_channels},
    {"refinements", .read = read_refinements},
    {"exponent", .read = read_exponent},
    {"points", read_points, .rival = "precision"},
    {"precision", read_precision, .rival = "points"},
    {"training", .read = read_training},
    {"sums", .read = read_sums},
    {"seed", .read = read_seed},
    {"threads", read_threads, .is_unquoted = true},
    {"histogram", read_histogram, .form = PHG_KEY_REPEATED},
    {"histogram_output", read_paths, .is_unquoted = true},
    {"events", read_events, .is_unquoted = true},
    {"output", read_paths, .is_unquoted = true},
    {"weighting", .read = read_weighting},
    {"allowed_excess", .read = read_allowed_excess},
    {"calibration", .read = read_calibration},
    {"load", .read = read_paths},
    {"save", read_paths, .is_unquoted = true},
    {"checkpoint", read_paths, .is_unquoted = true},
    {"checkpoint_interval", read_checkpoint_interval, .is_unquoted = true},
    {"pdf", .read = read_paths},
    {"beams", .read = phg_read_beams},
    {"radiation", .read = phg_read_radiation},
    {"polarisation", .read = phg_read_polarisation},
    {"scale", .read = phg_read_scale},
    {"running", .read = phg_read_running},
    {"scale_variations", .read = phg_read_scale_variations},
};

static bool takes_brackets(const phg_key *key)
{
    return key->form == PHG_KEY_OF_PARTICLE || key->form == PHG_KEY_OF_NAME;
}

static phg_status find_key(phg_span word, const phg_key **found)
{
    phg_spelling spelling = {.typed = word};
    char known[PHG_MESSAGE_SIZE] = "";
    for (const phg_key *key = KEYS; key < KEYS + PHG_COUNT_OF(KEYS); key++) {
        if (phg_span_is(word, key->name)) {
            *found = key;
            return PHG_OK;
        }
        phg_spelling_offer(&spelling, key->name);
        phg_append(known, sizeof known, " %s%s", key->name, takes_brackets(key) ? "(X)" : "");
    }
    return phg_fail_unknown("key", &spelling, known);
}

phg_status phg_key_parse(const phg_model *model, phg_span text, phg_entry *entry)
{
    phg_span word = text;
    phg_span particle = {"", 0};
    phg_span after = {"", 0};
    const bool opens = phg_span_split(text, '(', &word, &particle);
    PHG_TRY(find_key(word, &entry->key));
    const char *name = entry->key->name;
    phg_format(entry->name, sizeof entry->name, "%s", name);
    const bool is_named = entry->key->form == PHG_KEY_OF_NAME;
    if (!takes_brackets(entry->key))
        return opens ? PHG_FAIL(PHG_ERROR_ARGUMENT, "%s takes no brackets: write '%s = VALUE'",
                                name, name)
                     : PHG_OK;
    if (!phg_span_split(particle, ')', &particle, &after) || !particle.length || after.length)
        return PHG_FAIL(PHG_ERROR_ARGUMENT, "%s needs one %s in brackets, as in %s(%s)", name,
                        is_named ? "name" : "particle", name, is_named ? "l+" : "z");
    if (is_named) {
        char lower[PHG_NAME_SIZE + 1]; /* so that a name which is too long stays so */
        phg_span_lower(particle, lower, sizeof lower);
        phg_append(entry->name, sizeof entry->name, "(%s)", lower);
        return PHG_OK;
    }
    PHG_TRY(find_particle(model, particle, &entry->pdg));
    entry->pdg = abs(entry->pdg);
    phg_append(entry->name, sizeof entry->name, "(%s)", phg_model_particle_name(model, entry->pdg));
    return PHG_OK;
}

void phg_settings_free(phg_settings *settings)
{
    phg_model_destroy(settings->model);
    phg_cuts_destroy(settings->cuts);
    free(settings->histograms.at);
    *settings = (phg_settings){0};
}
