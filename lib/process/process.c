/* The process handle. */
#include "process/process.h"

static phg_status build(phg_process *process, const phg_model *model, const char *text)
{
    const phg_legs *legs = &process->legs;
    PHG_TRY(phg_legs_parse(model, text, &process->legs));
    for (int leg = 0; leg < legs->count; leg++)
        phg_append(process->text, sizeof process->text, "%s%s",
                   leg == 0                ? ""
                   : leg == legs->incoming ? " > "
                                           : " ",
                   legs->at[leg].name);
    PHG_TRY(phg_theory_build(model, legs, &process->theory));
    PHG_TRY(phg_graph_build(&process->theory, legs, &process->graph));
    if (process->graph.nodes.count == 0)
        return phg_explain_no_diagram(process);
    double at_rest[4];
    return legs->incoming == 1 ? phg_process_incoming_at_rest(process, 0, at_rest) : PHG_OK;
}

phg_status phg_process_create(const phg_model *model, const char *text, phg_process **process)
{
    PHG_REQUIRE(process != NULL);
    *process = NULL;
    PHG_REQUIRE(model != NULL && text != NULL);
    PHG_TRY(PHG_NEW(*process, 1));
    const phg_status status = build(*process, model, text);
    if (status != PHG_OK) {
        phg_process_destroy(*process);
        *process = NULL;
    }
    return status;
}

phg_process *phg_process_share(const phg_process *process)
{
    phg_process *shared = (phg_process *)process;
    phg_owners_add(&shared->owners);
    return shared;
}

phg_status phg_process_clone(const phg_process *process, phg_process **clone)
{
    PHG_REQUIRE(clone != NULL);
    *clone = NULL;
    PHG_REQUIRE(process != NULL);
    *clone = phg_process_share(process);
    return PHG_OK;
}

void phg_process_destroy(phg_process *process)
{
    if (!process || !phg_owners_remove(&process->owners))
        return;
    phg_graph_free(&process->graph);
    phg_theory_free(&process->theory);
    free(process);
}

const char *phg_process_text(const phg_process *process)
{
    return process ? process->text : NULL;
}

size_t phg_process_leg_count(const phg_process *process)
{
    return process ? (size_t)process->legs.count : 0;
}

size_t phg_process_incoming_count(const phg_process *process)
{
    return process ? (size_t)process->legs.incoming : 0;
}

int phg_process_leg_pdg(const phg_process *process, size_t leg)
{
    return leg < phg_process_leg_count(process) ? process->legs.at[leg].pdg : 0;
}

double phg_process_leg_mass(const phg_process *process, size_t leg)
{
    return leg < phg_process_leg_count(process) ? process->legs.at[leg].mass : 0;
}

double phg_process_width(const phg_process *process, int pdg)
{
    return process ? phg_model_width(&process->theory.model, pdg) : 0;
}
