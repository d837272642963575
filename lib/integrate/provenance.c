/* What a file says about a generator's events: its beams, and every setting that affects them, in
 * the words of a run card. What a card cannot say, such as a callback, is a comment. */
#include <string.h>

#include "core/sink.h"
#include "integrate/generator.h"

typedef struct {
    phg_text *text;
    phg_status status;
} page;

static void add(page *p, const char *format, ...) PHG_PRINTF(2, 3);

static void add(page *p, const char *format, ...)
{
    if (p->status == PHG_OK)
        p->status = PHG_RESERVE(*p->text, p->text->count + PHG_MESSAGE_SIZE);
    if (p->status != PHG_OK)
        return;
    va_list arguments;
    va_start(arguments, format);
    p->text->count +=
        phg_format_list(p->text->at + p->text->count, PHG_MESSAGE_SIZE, format, arguments);
    va_end(arguments);
}

static void add_number(page *p, const char *before, double value, const char *after)
{
    char text[32];
    phg_sink sink = phg_sink_of_buffer(text, sizeof text);
    phg_sink_print_exactly(&sink, value);
    add(p, "%s%s%s", before, text, after);
}

static void add_particles(page *p, const phg_process *process)
{
    const phg_model *model = &process->theory.model;
    for (const phg_label *label = model->labels; label < model->labels + model->label_count;
         label++) {
        add(p, "label(%s) =", label->name);
        for (int i = 0; i < model->species_count; i++)
            if (label->species >> i & 1)
                add(p, " %s", model->species[i].name);
        add(p, "\n");
    }
    bool excludes = false;
    for (const phg_species *s = model->species; s < model->species + model->species_count; s++) {
        excludes |= s->is_excluded;
        if (s->pdg < 0 || (s->mass == 0 && s->pdg != PHG_BOTTOM && s->pdg != PHG_TOP &&
                           s->pdg != PHG_TAU_NEUTRINO - 1))
            continue;
        add(p, "mass(%s) = ", s->name);
        add_number(p, "", s->mass, "\n");
        if (s->width == 0 && !s->width_is_set)
            continue;
        /* A default width is dropped for an external particle, and one that is written is not. */
        add(p, "%swidth(%s) = ", s->width_is_set ? "" : "# ", s->name);
        add_number(p, "", s->width, s->width_is_set ? "\n" : ", by default\n");
    }
    add(p, "exclude =%s", excludes ? "" : " none");
    for (const phg_species *s = model->species; s < model->species + model->species_count; s++)
        if (s->is_excluded && s->pdg > 0)
            add(p, " %s", s->name);
    add(p, "\n");
}

static void add_couplings(page *p, const phg_model *model)
{
    static const char *const SCHEMES[] = {"complex", "fixed", "zero"};
    add(p, "width_scheme = %s\n", SCHEMES[model->width_scheme]);
    add_number(p, "alpha_inverse = ", model->alpha_inverse, "\n");
    if (model->alpha_inverse_photon > 0)
        add_number(p, "alpha_inverse_photon = ", model->alpha_inverse_photon, "\n");
    if (model->sin2_theta_w > 0)
        add_number(p, "sin2_theta_w = ", model->sin2_theta_w, "\n");
    add_number(p, "alpha_s = ", model->alpha_s, "\n");
    for (int i = 0; i < 4 && model->wolfenstein[0] != 0; i++)
        add_number(p, i ? " " : "ckm = ", model->wolfenstein[i], i == 3 ? "\n" : "");
    for (int i = 0; i < 2; i++)
        if (model->max_order[i] >= 0)
            add(p, "%s = %d\n", i == PHG_COUPLING_QED ? "max_qed" : "max_qcd", model->max_order[i]);
}

static void add_beams(page *p, const phg_request *request)
{

    const phg_beam *beams = request->beams;
    if (request->momenta[1][0] > 0) {
        add_number(p, "beam_energies = ", request->momenta[0][0], " ");
        add_number(p, "", request->momenta[1][0], "\nbeams =");
        for (int i = 0; i < 2; i++)
            add(p, " %s", beams[i].hadron > 0 ? "p" : beams[i].hadron < 0 ? "p~" : "plain");
        add(p, "\nradiation = %s %s\n", beams[0].radiates ? "on" : "off",
            beams[1].radiates ? "on" : "off");
        add_number(p, "polarisation = ", beams[0].polarisation, " ");
        add_number(p, "", beams[1].polarisation, "\n");
    }
    for (int i = 0; i < 2; i++)
        if (beams[i].pdf && (i == 0 || beams[i].pdf != beams[0].pdf))
            add(p, "%spdf = %s/%d\n", i == 1 && beams[0].pdf ? "# second " : "",
                phg_pdf_name(beams[i].pdf), phg_pdf_member(beams[i].pdf));
}

static void add_scales(page *p, const phg_request *request)
{
    static const char *const RUNNING[] = {"auto", "fixed", "two_loop"};
    if (request->scale.callback)
        add(p, "# the scale is the caller's own\n");
    else if (request->scale.fixed > 0)
        add_number(p, "scale = ", request->scale.fixed, "\n");
    else
        add(p, "scale = %s\n",
            request->scale.choice == PHG_SCALE_PARTONIC ? "partonic" : "half_ht");
    add(p, "running = %s\nscale_variations = %s\n", RUNNING[request->running],
        request->varies_scales ? "on" : "off");
}

static void add_sampling(page *p, const phg_request *request, const phg_sampler *sampler)
{
    static const char *const KINDS[] = {"auto", "diagrams", "recursive", "flat"};
    static const char *const REFINEMENTS[] = {"limits", "masses_first", "peaks", "grids",
                                              "pruning"};
    static const char *const SUMS[] = {"auto", "exact", "sampled", "sampled_helicities"};
    bool is_bound = false;
    for (size_t i = 0; phg_selection_text(sampler->selection, i, &is_bound); i++)
        add(p, "%s = %s\n", is_bound ? "# bound" : "cut",
            phg_selection_text(sampler->selection, i, &is_bound));
    add(p, "%s%s", request->cut ? "# the caller has a cut of its own\n" : "",
        request->matrix_element ? "# the matrix element is the caller's own\n" : "");
    add(p, "channels = %s\nrefinements =%s", KINDS[sampler->sampling.kind],
        sampler->sampling.refinements ? "" : " none");
    for (size_t bit = 0; bit < PHG_COUNT_OF(REFINEMENTS); bit++)
        if (sampler->sampling.refinements >> bit & 1)
            add(p, " %s", REFINEMENTS[bit]);
    add_number(p, "\nexponent = ", sampler->sampling.exponent, "\n");
    add(p, "sums = %s\nseed = %llu\n", SUMS[request->sums], (unsigned long long)request->seed);
    if (request->points)
        add(p, "points = %llu\n", (unsigned long long)request->points);
    else
        add_number(p, "precision = ", request->precision, "\n");
    if (request->training_limit != UINT64_MAX)
        add(p, "training = %llu\n", (unsigned long long)request->training_limit);
}

static void describe_beams(phg_event_source *source, const phg_request *request,
                           const phg_legs *legs)
{
    for (int i = 0; i < legs->incoming; i++) {
        const phg_beam *beam = &request->beams[i];
        source->beams[i] = (phg_beam_record){.pdg = beam->hadron ? beam->hadron : legs->at[i].pdg,
                                             .mass = legs->at[i].mass,
                                             .has_structure = beam->exponent > 0,
                                             .lhapdf_id = phg_pdf_lhapdf_id(beam->pdf)};
        memcpy(source->beams[i].momentum, request->momenta[i], sizeof request->momenta[i]);
    }
}

phg_status phg_generator_describe(phg_generator *generator)
{
    static const char *const WEIGHTINGS[] = {"unweighted", "strict", "weighted"};
    const phg_process *process = phg_integrator_process(generator->integrator);
    const phg_request *request = &generator->original;
    page p = {&generator->settings, PHG_OK};
    generator->settings.count = 0;
    add(&p, "process = %s\n", process->text);
    add_particles(&p, process);
    add_couplings(&p, &process->theory.model);
    add_beams(&p, request);
    add_scales(&p, request);
    add_sampling(&p, request, &generator->integrator->channels->groups->sampler);
    add(&p, "weighting = %s\n", WEIGHTINGS[generator->source.weighting]);
    add_number(&p, "allowed_excess = ", generator->allowed_excess, "\n");
    if (generator->calibration)
        add(&p, "calibration = %llu\n", (unsigned long long)generator->calibration);
    if (generator->source.seed != request->seed)
        add(&p, "# the events have the seed %llu\n", (unsigned long long)generator->source.seed);
    describe_beams(&generator->source, request, &phg_process_member(process, 0)->legs);
    generator->source.settings = generator->settings.at;
    return p.status;
}
