/* Processes whose diagrams the caller lists. */
#include <string.h>

#include "integrate/runs.h"
#include "process/process.h"

enum { MOST_DIAGRAMS = 256, MOST_ENTRIES = 4 * (MOST_LEGS - 2), POINTS = 16 };

static const scenario SCENARIOS[] = {
    {.process = "e- e+ > mu- vm~ u d~", .sqrt_s = 190},
    {.process = "e- e+ > ve ve~ h h", .sqrt_s = 800},
    {.process = "u u~ > w+ w- g", .sqrt_s = 500, .cuts = {"pt(g) > 20"}},
    {.process = "g g > g g g", .sqrt_s = 500, .cuts = {"pt(g) > 20", "delta_r(g, g) > 0.4"}},
    {.process = "h > e- e+ mu- mu+", .cuts = {"mass(l, l) > 5"}},
};

/* The process with every `step`th diagram of another, from `first` on. */
static phg_process *given_back(const scenario *s, const phg_process *process, uint64_t first,
                               uint64_t step)
{
    static uint32_t masks[MOST_DIAGRAMS * MOST_ENTRIES];
    static int pdgs[MOST_DIAGRAMS * MOST_ENTRIES];
    const size_t entries = 4 * (phg_process_leg_count(process) - 2);
    size_t count = 0;
    for (uint64_t i = first; i < phg_process_diagram_count(process); i += step, count++)
        assert_ok(phg_process_diagram(process, i, &(size_t){0}, masks + count * entries,
                                      pdgs + count * entries));
    phg_model *model = model_of(s);
    phg_process *given = NULL;
    assert_ok(phg_process_create_from_diagrams(model, s->process, count, masks, pdgs, &given));
    assert_int_equal(phg_process_diagram_count(given), count);
    phg_model_destroy(model);
    return given;
}

typedef struct {
    size_t vertices;
    uint32_t masks[MOST_ENTRIES];
    int pdgs[MOST_ENTRIES];
    double momenta[POINTS * MOST_LEGS * 4], density[POINTS];
} reading;

static void read_diagram(const scenario *s, const phg_process *process, uint64_t index, reading *r)
{
    phg_cuts *cuts = cuts_of(s);
    phg_mapping *mapping = NULL;
    gsl_rng *rng = make_rng(3);
    memset(r, 0, sizeof *r);
    assert_ok(phg_process_diagram(process, index, &r->vertices, r->masks, r->pdgs));
    assert_ok(phg_mapping_create(process, index, cuts, &mapping));
    assert_ptr_equal(phg_mapping_process(mapping), process);
    batch b = make_batch(rng, process, s->sqrt_s, POINTS, phg_mapping_dimension(mapping));
    assert_ok(phg_mapping_generate(mapping, POINTS, b.uniforms, b.momenta, r->density));
    memcpy(r->momenta, b.momenta, POINTS * b.legs * 4 * sizeof(double));
    free_batch(&b);
    gsl_rng_free(rng);
    phg_mapping_destroy(mapping);
    phg_cuts_destroy(cuts);
}

TEST(diagrams_that_are_given_back_read_the_same_and_have_the_same_mappings)
{
    for (const scenario *s = SCENARIOS; s < SCENARIOS + PHG_COUNT_OF(SCENARIOS); s++) {
        phg_process *process = process_of(s);
        phg_process *given = given_back(s, process, 0, 1);
        for (uint64_t i = 0; i < phg_process_diagram_count(process); i++) {
            reading readings[2];
            read_diagram(s, process, i, &readings[0]);
            read_diagram(s, given, i, &readings[1]);
            assert_memory_equal(&readings[0], &readings[1], sizeof(reading));
        }
        phg_process_destroy(given);
        phg_process_destroy(process);
    }
}

static phg_channelset *set_of(const phg_process *process, phg_channel_kind kind)
{
    phg_channelset *channels = NULL;
    assert_ok(phg_channelset_create(process, NULL, &channels));
    assert_ok(phg_channelset_set_kind(channels, kind));
    assert_ptr_equal(phg_channelset_process(channels), process);
    return channels;
}

static int call_amplitude(void *amplitude, const phg_batch *circumstances, size_t count,
                          const double *momenta, double *squares)
{
    return phg_amplitude_evaluate(amplitude, count, momenta, phg_batch_alpha_s(circumstances),
                                  squares);
}

TEST(they_give_the_same_integral_with_every_kind_of_channel)
{
    const scenario *s = &SCENARIOS[0];
    phg_process *process = process_of(s);
    phg_process *given = given_back(s, process, 0, 1);
    phg_amplitude *amplitude = NULL;
    assert_fails(phg_amplitude_create(given, &amplitude), PHG_ERROR_UNSUPPORTED, "were given");
    assert_ok(phg_amplitude_create(process, &amplitude));
    const estimate expected = integrate(s, 50000);
    for (phg_channel_kind kind = PHG_CHANNELS_AUTO; kind <= PHG_CHANNELS_FLAT; kind++) {
        phg_integrator *integrator = integrator_with(s, set_of(given, kind), 50000);
        assert_ok(phg_integrator_set_seed(integrator, 2));
        assert_fails(phg_integrator_run(integrator), PHG_ERROR_UNSUPPORTED, "of your own");
        assert_ok(phg_integrator_set_matrix_element(integrator, call_amplitude, amplitude));
        assert_agree(run_once(integrator), expected, kind == PHG_CHANNELS_FLAT ? 0.2 : 0.01);
    }
    phg_amplitude_destroy(amplitude);
    phg_process_destroy(given);
    phg_process_destroy(process);
}

/* The parts of two diagrams would combine into others, if they shared their lines. */
TEST(the_density_of_a_subset_is_the_mean_of_its_mappings_and_of_no_other)
{
    const scenario s = {.process = "u u~ > g g g g", .sqrt_s = 500};
    phg_process *process = process_of(&s);
    phg_process *given = given_back(&s, process, 5, 29);
    const uint64_t count = phg_process_diagram_count(given);
    gsl_rng *rng = make_rng(4);
    double momenta[6 * 4];
    draw_point(rng, process, s.sqrt_s, momenta);
    double mean = 0;
    for (uint64_t i = 0; i < count; i++) {
        phg_mapping *mapping = NULL;
        double density = 0;
        assert_ok(phg_mapping_create(process, 5 + 29 * i, NULL, &mapping));
        assert_ok(phg_mapping_density(mapping, 1, momenta, &density));
        mean += density / (double)count;
        phg_mapping_destroy(mapping);
    }
    for (phg_channel_kind kind = PHG_CHANNELS_DIAGRAMS; kind <= PHG_CHANNELS_RECURSIVE; kind++) {
        phg_channelset *channels = set_of(given, kind);
        double density = 0;
        assert_int_equal(phg_channelset_channel_count(channels), count);
        assert_ok(phg_channelset_density(channels, 1, momenta, &density));
        assert_relative(density, mean, 1e-12);
        phg_channelset_destroy(channels);
    }
    gsl_rng_free(rng);
    phg_process_destroy(given);
    phg_process_destroy(process);
}

/* e- e+ > z h, z > mu- mu+, with one entry changed. */
static phg_status give_changed(int entry, uint32_t mask, int pdg, phg_process **process)
{
    uint32_t masks[] = {29, 1, 28, 0, 28, 12, 16, 0, 12, 4, 8, 0};
    int pdgs[] = {-11, -11, 23, 0, 23, 23, 25, 0, 23, 13, -13, 0};
    masks[entry] = mask;
    pdgs[entry] = pdg;
    phg_model *model = make_model(PHG_WIDTHS_COMPLEX);
    const phg_status status =
        phg_process_create_from_diagrams(model, "e- e+ > mu- mu+ h", 1, masks, pdgs, process);
    phg_model_destroy(model);
    return status;
}

TEST(a_malformed_diagram_is_refused_with_the_cause)
{
    static const struct {
        int entry;
        uint32_t mask;
        int pdg;
        const char *words;
    } CASES[] = {
        {0, 30, -11, "the first must split 29"},
        {0, 29, 11, "must have e+ (-11), the last incoming particle"},
        {1, 1, 11, "the antiparticle of the first beam"},
        {2, 28, 32, "PDG number 32, which the model lacks"},
        {2, 28, 24, "does not conserve electric charge"},
        {2, 0, 0, "two or three parts"},
        {2, 29, 23, "each leg of the line 29 once"},
        {2, 12, 23, "each leg of the line 29 once"},
        {3, 1U << 31, 22, "each leg of the line 29 once"},
        {3, 0, 22, "PDG number 22, and no mask"},
        {4, 12, 23, "vertex 1 of diagram 0 of e- e+ > mu- mu+ h is wrong: it splits the line 12, "},
        {4, 28, 22, "as where it was made"},
        {8, 28, 23, "split already"},
        {8, 16, 25, "one leg"},
        {9, 4, 11, "must have mu- (13), as that leg"}};
    phg_process *process = NULL;
    for (size_t i = 0; i < PHG_COUNT_OF(CASES); i++) {
        assert_fails(give_changed(CASES[i].entry, CASES[i].mask, CASES[i].pdg, &process),
                     PHG_ERROR_ARGUMENT, CASES[i].words);
        assert_null(process);
    }
}

TEST(a_list_that_cannot_be_a_process_is_refused)
{
    static const uint32_t MASKS[8] = {13, 1, 12, 0};
    static const int PDGS[8] = {-11, -11, 23, 0};
    static const struct {
        const char *text;
        size_t count;
        phg_status status;
        const char *words;
    } CASES[] = {{"e- e+ > u u~", 1, PHG_ERROR_ARGUMENT, "add a vertex that splits the line 12"},
                 {"e- e+ > u u~", 0, PHG_ERROR_ARGUMENT, "at least one diagram"},
                 {"e- e+ > u u~", 50001, PHG_ERROR_LIMIT, "at most 50000"},
                 {"e- e+ > j j", 1, PHG_ERROR_ARGUMENT, "cannot have labels"}};
    phg_model *model = make_model(PHG_WIDTHS_COMPLEX);
    phg_process *process = NULL;
    for (size_t i = 0; i < PHG_COUNT_OF(CASES); i++)
        assert_fails(phg_process_create_from_diagrams(model, CASES[i].text, CASES[i].count, MASKS,
                                                      PDGS, &process),
                     CASES[i].status, CASES[i].words);
    phg_model_destroy(model);
}

TEST(the_description_lists_the_diagrams)
{
    phg_process *process = NULL;
    phg_page page = {0};
    assert_ok(give_changed(0, 29, -11, &process));
    phg_process_describe(process, &page);
    assert_non_null(strstr(page.text.at, "\n# diagram(0) = 29:-11 > 1:-11 28:23, 28:23 > 12:23 "
                                         "16:25, 12:23 > 4:13 8:-13\n# diagrams = 1, with "));
    free(page.text.at);
    phg_process_destroy(process);
}

TEST(the_divergences_of_given_diagrams_are_found_along_both_beams)
{
    const scenario s = {.process = "e- e+ > a z", .sqrt_s = 500};
    phg_process *process = process_of(&s);
    phg_amplitude *amplitude = NULL;
    warnings heard = {""};
    assert_ok(phg_amplitude_create(process, &amplitude));
    for (uint64_t first = 0; first < 2; first++) {
        phg_process *given = given_back(&s, process, first, 2);
        phg_integrator *integrator = integrator_with(&s, set_of(given, PHG_CHANNELS_AUTO), 100);
        assert_ok(phg_integrator_set_training_limit(integrator, 0));
        assert_ok(phg_integrator_set_matrix_element(integrator, call_amplitude, amplitude));
        assert_ok(phg_integrator_set_warning_callback(integrator, keep_warning, &heard));
        run_once(integrator);
        phg_process_destroy(given);
    }
    assert_non_null(strstr(heard.text, "collinear to the incoming e- (@1)"));
    assert_non_null(strstr(heard.text, "collinear to the incoming e+ (@2)"));
    phg_amplitude_destroy(amplitude);
    phg_process_destroy(process);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(diagrams_that_are_given_back_read_the_same_and_have_the_same_mappings),
        cmocka_unit_test(they_give_the_same_integral_with_every_kind_of_channel),
        cmocka_unit_test(the_density_of_a_subset_is_the_mean_of_its_mappings_and_of_no_other),
        cmocka_unit_test(a_malformed_diagram_is_refused_with_the_cause),
        cmocka_unit_test(a_list_that_cannot_be_a_process_is_refused),
        cmocka_unit_test(the_description_lists_the_diagrams),
        cmocka_unit_test(the_divergences_of_given_diagrams_are_found_along_both_beams),
    };
    return RUN_TESTS(tests);
}
