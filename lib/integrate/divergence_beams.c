/* The singularities that only beams with structure reach, by taking the collision to a lower
 * energy: a pole without width in the mass of the whole, and the 1/s of a process without a scale.
 */
#include <math.h>

#include "integrate/divergence.h"
#include "phasespace/builder.h"

/* Whether some diagram of a node has massless lines only. `known` holds 1 for yes and -1 for no. */
static bool can_be_massless(const phg_process *process, int index, signed char *known)
{
    const phg_node *node = &process->graph.nodes.at[index];
    if (known[index])
        return known[index] > 0;
    bool found = node->edge_count == 0;
    for (int i = 0; !found && i < node->edge_count; i++) {
        const phg_edge *edge = &process->graph.edges.at[node->first_edge + i];
        found = true;
        for (int child = 0; found && child < phg_edge_size(edge); child++)
            found = can_be_massless(process, edge->children[child], known);
    }
    found &= phg_node_species(process, node)->mass == 0;
    known[index] = found ? 1 : -1;
    return found;
}

static phg_status check_scale(const phg_process *process, const char *whole)
{
    const phg_legset root = phg_root_legs(process);
    signed char *known = NULL;
    PHG_TRY(PHG_NEW(known, process->graph.nodes.count));
    bool found = false;
    for (int node = process->graph.first_node[root]; node < process->graph.first_node[root + 1];
         node++)
        found |= can_be_massless(process, node, known);
    free(known);
    if (!found)
        return PHG_OK;
    return PHG_FAIL(
        PHG_ERROR_DIVERGENT,
        "under the declared cuts the tree-level cross section of %s is infinite: with these "
        "beams the energy of the collision can fall to 0; add a cut such as 'cut = mass(%s) > 10'",
        process->text, whole);
}

static phg_status check_whole(const phg_process *process, const phg_limits *limits, double s)
{
    const phg_legset outgoing = phg_outgoing_legs(&process->legs);
    const phg_system whole = phg_system_of(&process->legs, limits, outgoing);
    const double low =
        fmax(phg_least_whole_s(&whole), pow(phg_legs_mass(&process->legs, ~outgoing & 3), 2));
    for (int node = process->graph.first_node[outgoing];
         node < process->graph.first_node[outgoing + 1]; node++) {
        const phg_species *line = phg_node_species(process, &process->graph.nodes.at[node]);
        const double pole = line->mass * line->mass;
        if (line->width == 0 && pole > low && pole < fmin(s, whole.s_max))
            return PHG_FAIL(
                PHG_ERROR_DIVERGENT,
                "under the declared cuts the tree-level cross section of %s is infinite: with "
                "these "
                "beams the collision can make %s on its shell, and that has no width; set "
                "'width(%s)', with a width_scheme other than zero",
                process->text, process->theory.model.species[line->anti].name, line->name);
    }
    char selectors[PHG_MAX_LEGS * (PHG_NAME_SIZE + 2)] = "";
    PHG_FOR_EACH_LEG (leg, outgoing)
        phg_append(selectors, sizeof selectors, "%s@%d", *selectors ? ", " : "", leg + 1);
    return low == 0 ? check_scale(process, selectors) : PHG_OK;
}

phg_status phg_check_finite_below(const phg_process *process, const phg_selection *selection,
                                  double s)
{
    phg_limits *limits = NULL;
    PHG_TRY(PHG_NEW(limits, 1));
    phg_limits_derive(selection, &process->legs, limits);
    const phg_status status = check_whole(process, limits, s);
    free(limits);
    return status;
}
