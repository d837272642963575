/* From uniforms to momenta. Each point first walks down the network by itself, and so joins the
 * queue of each of its splits. Then the splits are run, from the largest system down, on whole
 * vectors of the points in their queues. */
#include "phasespace/appendix.h"
#include "phasespace/flat.h"
#include "phasespace/fractions.h"
#include "phasespace/kernels.h"

/* Uniforms are kept this far from 0 and 1, where a system could have no mass, or no room to decay.
 */
static const double EDGE = 0x1p-44;

enum { COLLISION_VECTORS = sizeof(vcollision) / sizeof(vec) };
_Static_assert(COLLISION_VECTORS == 6, "phg_growing_point holds a vcollision");

/* Up to one vector of points at one split. */
typedef struct {
    const phg_workspace *workspace;
    const phg_generation *generation;
    size_t used;
    phg_growing_point *points[LANES];
    const double *uniforms[LANES]; /* the next of each */
    vec density;
} group;

/* The last index from `first` on, among `count`, whose entry is at most `value`. */
INLINE int search(const double *rising, int first, int count, double value)
{
    while (count > 1) {
        const int half = count / 2;
        first += rising[first + half] <= value ? half : 0;
        count -= half;
    }
    return first;
}

static void walk(const phg_workspace *w, int point, const double *choices)
{
    const phg_network *network = w->network;
    int waiting[PHG_MAX_LEGS] = {phg_network_root(network)};
    int visit = point * network->leg_count;
    int first_uniform = 0;
    for (int count = 1; count > 0;) {
        const phg_network_node *node = &network->nodes.at[waiting[--count]];
        if (node->split < 0) {
            int option = search(w->tuning->weights_below, node->first_option, node->option_count,
                                *choices++);
            while (w->tuning->weights[option] == 0)
                option--;
            node = &network->nodes.at[network->options.at[option].node];
        }
        w->visits[visit] = (phg_visit){point, first_uniform, w->last_visit[node->split]};
        w->last_visit[node->split] = visit++;
        first_uniform += network->splits.at[node->split].variable_count;
        for (int i = 1; i >= 0; i--)
            if (node->children[i] >= 0)
                waiting[count++] = node->children[i];
    }
}

/* A vec of the number that `expression` gives for each `lane`. */
#define GATHER(result, expression)                                                                 \
    do {                                                                                           \
        _Pragma("GCC unroll 8") for (size_t lane = 0; lane < LANES; lane++)(result)[lane] =        \
            (expression);                                                                          \
    } while (0)

INLINE vec next_uniform(group *g)
{
    vec u = {0};
    GATHER(u, *g->uniforms[lane]++);
    return clamp(u, splat(EDGE), splat(1 - EDGE));
}

/* Reshapes a uniform by a grid, if there are any. */
INLINE vec through_grid(group *g, int index, bool is_azimuth, vec u)
{
    if (g->workspace->network->grid_is_azimuth.count == 0)
        return u;
    const phg_grid *grid = &g->workspace->tuning->grids[index];
    const double *edges = g->workspace->tuning->edges[is_azimuth];
    int bins[LANES];
    vec start = {0};
    vec below = {0};
    vec height = {0};
    GATHER(bins, search(grid->below, 0, PHG_BINS, u[lane]));
    GATHER(start, edges[bins[lane]]);
    GATHER(below, grid->below[bins[lane]]);
    GATHER(height, grid->height[bins[lane]]);
    g->density *= height;
    return clamp(start + (u - below) / height, splat(EDGE), splat(1 - EDGE));
}

INLINE vec next_through_grid(group *g, int grid)
{
    return through_grid(g, grid, false, next_uniform(g));
}

/* Draws a step's variable, counted from the lower end of its range. */
static vec draw(group *g, const phg_step *step, int variable, const phg_shape *shape,
                const vinterval *in)
{
    vlaw l;
    vec density;
    prepare_law(shape, g->workspace->network->sampling.exponent, in, &l);
    const vec u = next_through_grid(g, step->first_grid + variable);
    const vec d = law_draw(&l, u, &density);
    g->density *= only_if(in->range > 0, density);
    return only_if(in->range > 0, d);
}

INLINE void set_mass(group *g, vsystem *system, vec s)
{
    system->s = s;
    system->mass = root(s);
    g->density *= 2 * M_PI;
}

/* Gives both parts their momenta. The first has the angles y and phi in `axes`, or about the
 * flight. */
INLINE void place(group *g, const vcontext *c, const vpair *pair, vec y, const vaxes *axes,
                  vsystem parts[2])
{
    const vec turn = 2 * next_uniform(g) - 1;
    const int grid = c->step->first_grid + phg_step_variables(c->network, c->step) - 1;
    vec sin_phi;
    vec cos_phi;
    vsincos(flip_sign(M_PI * through_grid(g, grid, true, vabs(turn)), turn), &sin_phi, &cos_phi);
    y = clamp(y, splat(0), splat(1));
    const vec across = 2 * pair->p * root(y * (1 - y));
    vec4 k = {pair->e1, across * cos_phi, across * sin_phi, pair->p * (1 - 2 * y)};
    if (axes)
        k = from_axes(axes, k);
    g->density *= pair_density(c->parent, pair);
    /* Each part is boosted by itself, so that a soft one keeps its digits. */
    const vmask made = g->density > 0;
    const vec4 opposite = {pair->e2, -k.x, -k.y, -k.z};
    parts[0].p = on_shell(choose4(made, from_rest_frame(c->parent, k), c->parent->p), pair->s1);
    parts[1].p =
        on_shell(choose4(made, from_rest_frame(c->parent, opposite), c->parent->p), pair->s2);
}

INLINE vec gather_stored(const group *g, int slot, int index)
{
    vec x = {0};
    GATHER(x, g->points[lane]->systems[slot][index]);
    return x;
}

INLINE vec4 gather_momenta(const group *g, int slot, int within)
{
    return (vec4){gather_stored(g, slot, within), gather_stored(g, slot, within + 1),
                  gather_stored(g, slot, within + 2), gather_stored(g, slot, within + 3)};
}

static void run_decay(group *g, const vcontext *c, vsystem parts[2])
{
    const vpair pair = pair_of_parts(c);
    const vinterval in = decay_range(c, &pair);
    const vec y = in.low + draw(g, c->step, 0, &c->step->shape, &in);
    if (c->step->axis == PHG_AXIS_FLIGHT) {
        place(g, c, &pair, y, NULL, parts);
        return;
    }
    const int slot = phg_legset_lowest(limits_of(c, c->step->parent)->legs);
    const vaxes axes = decay_axes(c->collision, c->parent, c->step->axis,
                                  gather_momenta(g, slot, PHG_STORED_SIBLING));
    place(g, c, &pair, y, &axes, parts);
}

static void run_peel(group *g, const vcontext *c, vsystem parts[2])
{
    const phg_step *step = c->step;
    const vchain chain = chain_of(c);
    vec t = {0};
    if (step->kind == PHG_STEP_PEEL_AND_MASS) {
        vec low;
        vec high;
        mass_limits(c, c->second->s, c->second->mass, true, &low, &high);
        const vinterval transfers = transfer_range(c, &chain, low);
        t = -transfers.low - draw(g, step, 0, &step->shape, &transfers);
        const vinterval masses = mass_range_at(c, &chain, t, low, high);
        set_mass(g, &parts[0],
                 vmin(masses.low + draw(g, step, 1, &step->other, &masses), c->parent->s));
    }
    const vpair pair = pair_of_parts(c);
    vec span;
    const vec largest = largest_t(c, &chain, &pair, &span);
    if (step->kind == PHG_STEP_PEEL) {
        const vinterval transfers = peel_range(c, &pair, largest, span);
        t = -transfers.low - draw(g, step, 0, &step->shape, &transfers);
    }
    parts[0].t = t;
    g->density *= span;
    place(g, c, &pair, (largest - t) / positive(span), &chain.axes, parts);
}

INLINE void scatter_momenta(const group *g, int slot, int within, vec4 p)
{
    for (size_t lane = 0; lane < g->used; lane++) {
        double *stored = g->points[lane]->systems[slot] + within;
        stored[0] = p.e[lane];
        stored[1] = p.x[lane];
        stored[2] = p.y[lane];
        stored[3] = p.z[lane];
    }
}

INLINE void store_part(const group *g, const phg_system *limits, const vsystem *part,
                       const vsystem *sibling)
{
    const int slot = phg_legset_lowest(limits->legs);
    scatter_momenta(g, slot, 0, part->p);
    if (limits->is_single)
        return;
    scatter_momenta(g, slot, PHG_STORED_SIBLING, sibling->p);
    for (size_t lane = 0; lane < g->used; lane++)
        g->points[lane]->systems[slot][PHG_STORED_S] = part->s[lane];
}

static void run_flat(group *g, const vcollision *collision)
{
    const phg_network *network = g->workspace->network;
    const int count = network->leg_count - network->incoming;
    vec uniforms[4 * PHG_MAX_LEGS] = {{0}};
    vec4 p[PHG_MAX_LEGS];
    for (int i = 0; i < 4 * count; i++)
        uniforms[i] = next_uniform(g);
    flat_generate(network->mass + network->incoming, count, collision->sqrt_s, uniforms, p);
    g->density *= flat_density(p, count);
    for (int i = 0; i < count; i++)
        scatter_momenta(g, network->incoming + i, 0, p[i]);
}

static void run_fractions(group *g, const phg_step *step)
{
    const phg_network *network = g->workspace->network;
    const phg_fractions *beams = &network->sampling.beams;
    const vfraction_range range = fraction_range(network, step);
    const bool is_single = network->systems.at[step->parent].is_single;
    vec total = {0}; /* ln(-ln x1 x2) */
    g->density = only_if(range.s.range > 0, g->density);
    if (step->shape.law == PHG_LAW_ENDPOINT) {
        total = range.largest_total + vlog(next_through_grid(g, step->first_grid)) / range.exponent;
    } else {
        const vec s =
            range.s.low + (is_single ? splat(0) : draw(g, step, 0, &step->shape, &range.s));
        total = total_of(&range, s);
    }
    vec logarithms[2] = {total, total};
    if (phg_fraction_count(beams) == 2)
        share_out(beams, next_through_grid(g, step->first_grid + !is_single), logarithms);
    for (int beam = 0; beam < 2; beam++) {
        const vec v = bounded_exp(beams->exponent[beam] * logarithms[beam]);
        const vec4 p = incoming_momentum(network, beam, logarithms[beam]);
        for (size_t lane = 0; lane < g->used; lane++) {
            const size_t point = (size_t)(g->points[lane] - g->workspace->points);
            double *row =
                g->generation->momenta + 4 * (point * (size_t)network->leg_count + (size_t)beam);
            g->generation->fractions[2 * point + (size_t)beam] = v[lane];
            row[0] = p.e[lane];
            row[1] = row[2] = 0;
            row[3] = p.z[lane];
        }
    }
}

INLINE vsystem load_system(const group *g, int slot)
{
    vsystem system = {.p = gather_momenta(g, slot, 0), .s = gather_stored(g, slot, PHG_STORED_S)};
    GATHER(system.t, g->points[lane]->t);
    system.mass = root(system.s);
    system.flight = axes_along(system.p);
    return system;
}

static void run_steps(group *g, const phg_split *split, const vcollision *collision)
{
    const phg_network *network = g->workspace->network;
    const phg_system *systems = network->systems.at;
    const vsystem parent = load_system(g, phg_legset_lowest(systems[split->parent].legs));
    vsystem parts[2];
    for (int i = 0; i < 2; i++) {
        const phg_system *part = &systems[i ? split->second : split->first];
        parts[i].s = splat(part->s_min);
        parts[i].mass = splat(part->least_mass);
    }
    for (int i = 0; i < split->step_count; i++) {
        const phg_step *step = &network->steps.at[split->steps[i]];
        const bool swapped = step->first != split->first;
        const vcontext c = {network, step, collision, &parent, &parts[swapped], &parts[!swapped]};
        if (step->kind == PHG_STEP_MASS) {
            const vinterval in = mass_range(&c);
            set_mass(g, &parts[swapped],
                     vmin(in.low + draw(g, step, 0, &step->shape, &in), parent.s));
        } else if (step->kind == PHG_STEP_DECAY) {
            run_decay(g, &c, parts);
        } else {
            run_peel(g, &c, parts);
            for (size_t lane = 0; lane < g->used; lane++)
                g->points[lane]->t = parts[0].t[lane];
        }
    }
    store_part(g, &systems[split->first], &parts[0], &parts[1]);
    store_part(g, &systems[split->second], &parts[1], &parts[0]);
}

static void run_group(group *g, const phg_split *split)
{
    for (size_t lane = g->used; lane < LANES; lane++) {
        g->points[lane] = g->points[0];
        g->uniforms[lane] = g->uniforms[0];
    }
    vcollision collision;
    for (int i = 0; i < COLLISION_VECTORS; i++)
        GATHER(((vec *)&collision)[i], g->points[lane]->collision[i]);
    g->density = splat(1);
    const phg_step *first = &g->workspace->network->steps.at[split->steps[0]];
    if (first->kind == PHG_STEP_FRACTIONS)
        run_fractions(g, first);
    else if (first->kind == PHG_STEP_FLAT)
        run_flat(g, &collision);
    else
        run_steps(g, split, &collision);
    for (size_t lane = 0; lane < g->used; lane++)
        g->points[lane]->density *= g->density[lane];
    g->used = 0;
}

static void run_queue(const phg_workspace *w, int split, const phg_generation *generation)
{
    const size_t dimension = (size_t)w->network->variables + (size_t)w->network->choices;
    group g = {.workspace = w, .generation = generation};
    for (int index = w->last_visit[split]; index >= 0; index = w->visits[index].next) {
        const phg_visit *visit = &w->visits[index];
        if (w->points[visit->point].density == 0)
            continue;
        g.points[g.used] = &w->points[visit->point];
        g.uniforms[g.used] =
            generation->uniforms + (size_t)visit->point * dimension + visit->first_uniform;
        if (++g.used == LANES)
            run_group(&g, &w->network->splits.at[split]);
    }
    if (g.used)
        run_group(&g, &w->network->splits.at[split]);
}

enum { POINT_STRIDE = sizeof(phg_growing_point) / sizeof(double) };

static void start_points(const phg_network *network, phg_growing_point *points, size_t used,
                         const double *momenta, vframe *frame)
{
    const size_t stride = 4 * (size_t)network->leg_count;
    const vcollision collision = collide(network, load_momenta(momenta, stride, used),
                                         load_momenta(momenta + 4, stride, used), frame);
    /* Massless beams that fly side by side get the root of TINY for an energy. */
    double threshold = 2 * sqrt(TINY);
    /* A lone outgoing particle is exactly at its threshold. */
    for (int leg = network->incoming;
         leg < network->leg_count && network->leg_count > network->incoming + 1; leg++)
        threshold += network->mass[leg];
    for (size_t lane = 0; lane < used; lane++) {
        phg_growing_point *point = &points[lane];
        for (int i = 0; i < COLLISION_VECTORS; i++)
            point->collision[i] = ((const vec *)&collision)[i][lane];
        double *whole = point->systems[network->incoming];
        whole[0] = collision.sqrt_s[lane];
        whole[1] = whole[2] = whole[3] = 0;
        whole[PHG_STORED_S] = whole[0] * whole[0];
        point->t = network->mass[1] * network->mass[1];
        point->density *= whole[0] > threshold;
    }
}

static void finish_points(const phg_network *network, const phg_growing_point *points, size_t used,
                          const vframe *frame, double *momenta, double *density)
{
    const vec found = load_lanes(&points->density, POINT_STRIDE, used);
    const vec4 none = {{0}, {0}, {0}, {0}};
    store_lanes(found, density, 1, used);
    for (int leg = network->incoming; leg < network->leg_count; leg++) {
        const vec4 p =
            from_centre_of_mass(frame, load_momenta(points->systems[leg], POINT_STRIDE, used));
        const vec s = splat(network->mass[leg] * network->mass[leg]);
        store_momenta(choose4(found > 0, on_shell(p, s), none), momenta + 4 * (size_t)leg,
                      4 * (size_t)network->leg_count, used);
    }
}

/* Runs either the splits that draw the beams' fractions, or all the others. */
static void run_queues(const phg_workspace *w, const phg_generation *generation, bool of_fractions)
{
    const phg_network *network = w->network;
    for (size_t i = 0; i < w->tuning->splits.count; i++) {
        const int split = w->tuning->splits.at[i];
        if (w->last_visit[split] >= 0 &&
            (network->steps.at[network->splits.at[split].steps[0]].kind == PHG_STEP_FRACTIONS) ==
                of_fractions)
            run_queue(w, split, generation);
    }
}

void PHG_KERNEL(phg_generate_block)(const phg_workspace *workspace, size_t count,
                                    const phg_generation *generation)
{
    const phg_network *network = workspace->network;
    const size_t stride = 4 * (size_t)network->leg_count;
    const size_t dimension = (size_t)network->variables + (size_t)network->choices;
    for (size_t i = 0; i < workspace->tuning->splits.count; i++)
        workspace->last_visit[workspace->tuning->splits.at[i]] = -1;
    for (size_t point = 0; point < count; point++) {
        workspace->points[point].density = 1;
        walk(workspace, (int)point, generation->uniforms + point * dimension + network->variables);
    }
    if (phg_fraction_count(&network->sampling.beams) > 0)
        run_queues(workspace, generation, true);
    vframe frames[PHG_BLOCK / LANES];
    for (size_t first = 0; first < count; first += LANES)
        start_points(network, workspace->points + first, lanes_used(first, count),
                     generation->momenta + first * stride, &frames[first / LANES]);
    run_queues(workspace, generation, false);
    for (size_t first = 0; first < count; first += LANES)
        finish_points(network, workspace->points + first, lanes_used(first, count),
                      &frames[first / LANES], generation->momenta + first * stride,
                      generation->density + first);
}
