/* A process and its model in the words of a run card. What a card cannot say is a comment.
 *
 * Saved states hold these lines as their fingerprint. So a line keeps its form for good, and a new
 * one is written only where its setting is in use. */
#include "process/process.h"

static void add_particles(phg_page *p, const phg_process *process)
{
    const phg_model *model = &process->theory.model;
    for (const phg_label *label = model->labels; label < model->labels + model->label_count;
         label++) {
        phg_page_print(p, "label(%s) =", label->name);
        for (int i = 0; i < model->species_count; i++)
            if (label->species >> i & 1)
                phg_page_print(p, " %s", model->species[i].name);
        phg_page_print(p, "\n");
    }
    bool excludes = false;
    for (const phg_species *s = model->species; s < model->species + model->species_count; s++) {
        excludes |= s->is_excluded;
        if (s->pdg < 0 || (s->mass == 0 && s->pdg != PHG_BOTTOM && s->pdg != PHG_TOP &&
                           s->pdg != PHG_TAU_NEUTRINO - 1))
            continue;
        phg_page_print(p, "mass(%s) = ", s->name);
        phg_page_number(p, "", s->mass, "\n");
        if (s->width == 0 && !s->width_is_set)
            continue;
        /* A default width is dropped for an external particle, and one that is written is not. */
        phg_page_print(p, "%swidth(%s) = ", s->width_is_set ? "" : "# ", s->name);
        phg_page_number(p, "", s->width, s->width_is_set ? "\n" : ", by default\n");
    }
    phg_page_print(p, "exclude =%s", excludes ? "" : " none");
    for (const phg_species *s = model->species; s < model->species + model->species_count; s++)
        if (s->is_excluded && s->pdg > 0)
            phg_page_print(p, " %s", s->name);
    phg_page_print(p, "\n");
}

static void add_couplings(phg_page *p, const phg_model *model)
{
    phg_page_print(p, "width_scheme = %s\n", phg_width_scheme_name(model->width_scheme));
    phg_page_number(p, "alpha_inverse = ", model->alpha_inverse, "\n");
    if (model->alpha_inverse_photon > 0)
        phg_page_number(p, "alpha_inverse_photon = ", model->alpha_inverse_photon, "\n");
    if (model->sin2_theta_w > 0)
        phg_page_number(p, "sin2_theta_w = ", model->sin2_theta_w, "\n");
    phg_page_number(p, "alpha_s = ", model->alpha_s, "\n");
    for (int i = 0; i < 4 && model->wolfenstein[0] != 0; i++)
        phg_page_number(p, i ? " " : "ckm = ", model->wolfenstein[i], i == 3 ? "\n" : "");
    for (int i = 0; i < 2; i++)
        if (model->max_order[i] >= 0)
            phg_page_print(p, "%s = %d\n", i == PHG_COUPLING_QED ? "max_qed" : "max_qcd",
                           model->max_order[i]);
}

void phg_process_describe(const phg_process *process, phg_page *page)
{
    phg_page_print(page, "process = %s\n", process->text);
    add_particles(page, process);
    add_couplings(page, &process->theory.model);
}
