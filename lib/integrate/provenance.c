/* What a file says about a generator's events: its beams, and every setting that affects them, in
 * the words of a run card. What a card cannot say, such as a callback, is a comment. */
#include <string.h>

#include "integrate/generator.h"

static void add_beams(phg_page *p, const phg_request *request)
{

    const phg_beam *beams = request->beams;
    if (request->momenta[1][0] > 0) {
        phg_page_number(p, "beam_energies = ", request->momenta[0][0], " ");
        phg_page_number(p, "", request->momenta[1][0], "\nbeams =");
        for (int i = 0; i < 2; i++)
            phg_page_print(p, " %s",
                           beams[i].hadron > 0   ? "p"
                           : beams[i].hadron < 0 ? "p~"
                                                 : "plain");
        phg_page_print(p, "\nradiation = %s %s\n", beams[0].radiates ? "on" : "off",
                       beams[1].radiates ? "on" : "off");
        phg_page_number(p, "polarisation = ", beams[0].polarisation, " ");
        phg_page_number(p, "", beams[1].polarisation, "\n");
    }
    for (int i = 0; i < 2; i++)
        if (beams[i].pdf && (i == 0 || beams[i].pdf != beams[0].pdf))
            phg_page_print(p, "%spdf = %s/%d\n", i == 1 && beams[0].pdf ? "# second " : "",
                           phg_pdf_name(beams[i].pdf), phg_pdf_member(beams[i].pdf));
}

static void add_scales(phg_page *p, const phg_request *request)
{
    if (request->scale.callback)
        phg_page_print(p, "# the scale is the caller's own\n");
    else if (request->scale.fixed > 0)
        phg_page_number(p, "scale = ", request->scale.fixed, "\n");
    else
        phg_page_print(p, "scale = %s\n", phg_scale_name(request->scale.choice));
    phg_page_print(p, "running = %s\nscale_variations = %s\n", phg_running_name(request->running),
                   request->varies_scales ? "on" : "off");
}

static void add_sampling(phg_page *p, const phg_request *request, const phg_sampler *sampler)
{
    static const char *const REFINEMENTS[] = {"limits", "masses_first", "peaks", "grids",
                                              "pruning"};
    bool is_bound = false;
    for (size_t i = 0; phg_selection_text(sampler->selection, i, &is_bound); i++)
        phg_page_print(p, "%s = %s\n", is_bound ? "# bound" : "cut",
                       phg_selection_text(sampler->selection, i, &is_bound));
    phg_page_print(p, "%s%s", request->cut ? "# the caller has a cut of its own\n" : "",
                   request->matrix_element ? "# the matrix element is the caller's own\n" : "");
    phg_page_print(p, "channels = %s\nrefinements =%s", phg_channels_name(sampler->sampling.kind),
                   sampler->sampling.refinements ? "" : " none");
    for (size_t bit = 0; bit < PHG_COUNT_OF(REFINEMENTS); bit++)
        if (sampler->sampling.refinements >> bit & 1)
            phg_page_print(p, " %s", REFINEMENTS[bit]);
    phg_page_number(p, "\nexponent = ", sampler->sampling.exponent, "\n");
    phg_page_print(p, "sums = %s\nseed = %llu\n", phg_sums_name(request->sums),
                   (unsigned long long)request->seed);
    if (request->points)
        phg_page_print(p, "points = %llu\n", (unsigned long long)request->points);
    else
        phg_page_number(p, "precision = ", request->precision, "\n");
    if (request->training_limit != UINT64_MAX)
        phg_page_print(p, "training = %llu\n", (unsigned long long)request->training_limit);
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
    const phg_process *process = phg_integrator_process(generator->integrator);
    const phg_request *request = &generator->original;
    phg_page p = {0};
    phg_process_describe(process, &p);
    add_beams(&p, request);
    add_scales(&p, request);
    add_sampling(&p, request, &generator->integrator->channels->groups->sampler);
    phg_page_print(&p, "weighting = %s\n", phg_weighting_name(generator->source.weighting));
    phg_page_number(&p, "allowed_excess = ", generator->allowed_excess, "\n");
    if (generator->calibration)
        phg_page_print(&p, "calibration = %llu\n", (unsigned long long)generator->calibration);
    if (generator->source.seed != request->seed)
        phg_page_print(&p, "# the events have the seed %llu\n",
                       (unsigned long long)generator->source.seed);
    describe_beams(&generator->source, request, &phg_process_member(process, 0)->legs);
    free(generator->settings);
    generator->source.settings = generator->settings = p.text.at;
    return p.status;
}
