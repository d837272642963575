/* The inside of a process. It never changes once it is made, and is shared by counting owners. */
#ifndef PHG_PROCESS_PROCESS_H
#define PHG_PROCESS_PROCESS_H

#include <phegas/process.h>

#include "process/graph.h"

struct phg_process {
    phg_owners owners;
    char text[(PHG_MAX_LEGS + 1) * PHG_NAME_SIZE];
    phg_legs legs;
    phg_theory theory;
    phg_graph graph;
};

/* Becomes one more owner. phg_process_destroy() undoes it. */
phg_process *phg_process_share(const phg_process *process);

static inline const phg_species *phg_node_species(const phg_process *process, const phg_node *node)
{
    return &process->theory.model.species[node->species];
}

/* All legs but the last incoming one. Diagrams are read from that leg, so they are the diagrams of
 * the nodes of this set: several nodes where orders are limited. */
static inline phg_legset phg_root_legs(const phg_process *process)
{
    return phg_first_legs(process->legs.count) ^ phg_leg(process->legs.incoming - 1);
}

/* One diagram: a choice of one edge for each of its nodes, from the root down. */
typedef struct {
    int count;
    int nodes[PHG_MAX_LEGS - 2], edges[PHG_MAX_LEGS - 2];
} phg_diagram;

phg_status phg_diagram_at(const phg_process *process, uint64_t index, phg_diagram *diagram);

/* Reads a process string. */
phg_status phg_legs_parse(const phg_model *model, const char *text, phg_legs *legs);

/* Fails with the reason why a process, whose graph is empty, has no diagram. */
phg_status phg_explain_no_diagram(const phg_process *process);

#endif
