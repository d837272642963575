/* From momenta to their density: each system, step and node that is in use is computed once.
 *
 * A pass back from the root then gives the probability that each option and each step made the
 * point, which is what adaptation needs of it.
 */
#include "core/invariants.h"
#include "phasespace/appendix.h"
#include "phasespace/flat.h"
#include "phasespace/fractions.h"
#include "phasespace/kernels.h"

/* A point this close to a limit, as a part of the limit, is inside it but for rounding. */
#define SLACK 1e-9

/* A point on a pole counts with this weight, whose fourth power can still be summed. */
#define LARGEST_WEIGHT 1e70

typedef struct {
    vec density;
    vec probability; /* that the step made the point */
    /* The uniform of each variable before any grid. For an azimuth, the stand-in of tuning.h. */
    vec position[PHG_STEP_VARIABLES];
} vstep;

_Static_assert(sizeof(vsystem) == PHG_SYSTEM_VECTORS * sizeof(vec), "the workspace's layout");
_Static_assert(sizeof(vstep) == PHG_STEP_VECTORS * sizeof(vec), "the workspace's layout");

typedef struct {
    const phg_network *network;
    const phg_tuning *tuning;
    vsystem *systems;
    vstep *steps;
    vec *splits, *values, *probabilities; /* the last two by node */
    bool wants_angles;                    /* a true uniform for each azimuth */
    vcollision collision;
    vshares shares;
    vpoint point;
} measurer;

typedef int vindex __attribute__((vector_size(4 * LANES)));

INLINE vindex bin_of(vec position)
{
    const vec from_end = PHG_BINS * vsqrt(0.5 * vmin(position, 1 - position));
    const vec bin = choose(position < 0.5, from_end, PHG_BINS - from_end);
    return __builtin_convertvector(vmin(bin, splat(PHG_BINS - 1)), vindex);
}

INLINE void apply_grid(const measurer *m, const phg_step *step, int variable, vstep *out)
{
    if (m->network->grid_is_azimuth.count == 0)
        return;
    const double *heights = m->tuning->grids[step->first_grid + variable].height;
    const vindex bins = bin_of(out->position[variable]);
    vec height = {0};
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++)
        height[lane] = heights[bins[lane]];
    out->density *= height;
}

INLINE void measure(const measurer *m, const phg_step *step, int variable, const phg_shape *shape,
                    const vinterval *in, vec x, vstep *out)
{
    vlaw l;
    vec density;
    prepare_law(shape, m->network->sampling.exponent, in, &l);
    const vec high = in->low + in->range;
    const vmask is_inside =
        (in->range > 0) & (x >= in->low - SLACK * vabs(in->low)) & (x <= high + SLACK * vabs(high));
    out->position[variable] = law_measure(&l, x - in->low, &density);
    out->density *= only_if(is_inside, density);
    apply_grid(m, step, variable, out);
}

/* The azimuth of the first part, whose momentum across the axis is (x, y). */
INLINE void measure_azimuth(const measurer *m, const phg_step *step, int variable, vec x, vec y,
                            vstep *out)
{
    if (m->wants_angles) {
        out->position[variable] = 0.5 + vatan2(y, nonzero(x)) / (2 * M_PI);
        return;
    }
    out->position[variable] = 0.5 - 0.5 * x / positive(vabs(x) + vabs(y));
    apply_grid(m, step, variable, out);
}

static void measure_mass(const measurer *m, const vcontext *c, vstep *out)
{
    const vinterval in = mass_range(c);
    out->density = splat(2 * M_PI);
    measure(m, c->step, 0, &c->step->shape, &in, c->first->s, out);
}

/* The first part in the rest frame, by way of the softer of the two, which is known better. */
INLINE vec4 first_at_rest(const vcontext *c, const vpair *pair)
{
    const vmask is_softer = c->first->p.e < c->second->p.e;
    const vec4 k = to_rest_frame(c->parent, choose4(is_softer, c->first->p, c->second->p),
                                 choose(is_softer, pair->e1, pair->e2));
    return scale4(choose(is_softer, splat(1), splat(-1)), k);
}

static void measure_decay(const measurer *m, const vcontext *c, vstep *out)
{
    const vpair pair = pair_of_parts(c);
    const vinterval in = decay_range(c, &pair);
    vec4 k = first_at_rest(c, &pair);
    const int axis = c->step->axis;
    if (axis != PHG_AXIS_FLIGHT) {
        const vaxes axes =
            decay_axes(c->collision, c->parent, axis, axis >= 0 ? m->systems[axis].p : k);
        k = to_axes(&axes, k);
    }
    const vec y = clamp(0.5 - 0.5 * k.z / positive(pair.p), splat(0), splat(1));
    out->density = pair_density(c->parent, &pair);
    measure(m, c->step, 0, &c->step->shape, &in, y, out);
    measure_azimuth(m, c->step, 1, k.x, k.y, out);
}

static void measure_peel(const measurer *m, const vcontext *c, vstep *out)
{
    const phg_step *step = c->step;
    const vchain chain = chain_of(c);
    const vpair pair = pair_of_parts(c);
    vec span;
    const vec largest = largest_t(c, &chain, &pair, &span);
    const vec t = clamp(c->first->t, largest - span, largest);
    out->density = pair_density(c->parent, &pair) * span;
    if (step->kind == PHG_STEP_PEEL) {
        const vinterval transfers = peel_range(c, &pair, largest, span);
        measure(m, step, 0, &step->shape, &transfers, -t, out);
    } else {
        vec low;
        vec high;
        mass_limits(c, c->second->s, c->second->mass, true, &low, &high);
        const vinterval transfers = transfer_range(c, &chain, low);
        const vinterval masses = mass_range_at(c, &chain, t, low, high);
        out->density *= 2 * M_PI;
        measure(m, step, 0, &step->shape, &transfers, -t, out);
        measure(m, step, 1, &step->other, &masses, c->first->s, out);
    }
    const vec4 k = to_axes(&chain.axes, first_at_rest(c, &pair));
    measure_azimuth(m, step, phg_step_variables(m->network, step) - 1, k.x, k.y, out);
}

static void measure_fractions(const measurer *m, const phg_step *step, vstep *out)
{
    const vfraction_range range = fraction_range(m->network, step);
    const vshares *shares = &m->shares;
    const bool is_single = m->network->systems.at[step->parent].is_single;
    out->density = only_if(range.s.range > 0, shares->density);
    if (step->shape.law == PHG_LAW_ENDPOINT) {
        out->density *= range.exponent * bounded_exp(-range.exponent * range.largest_total);
        out->position[0] =
            vmin(bounded_exp(range.exponent * (shares->total - range.largest_total)), splat(1));
        apply_grid(m, step, 0, out);
    } else {
        /* From ds to dl, with l = -ln x1 x2, and then over the l^(exponent - 1) of dv. */
        const vec reduced = range.full * shares->product;
        out->density *= reduced * bounded_exp((1 - range.exponent) * shares->total);
        if (is_single)
            out->density /= 2 * M_PI;
        else
            measure(m, step, 0, &step->shape, &range.s, reduced + range.masses, out);
    }
    if (phg_fraction_count(&m->network->sampling.beams) == 2) {
        out->position[!is_single] = shares->uniform;
        apply_grid(m, step, !is_single, out);
    }
}

/* Returns which lanes hold a point that could be made. */
static vmask load_points(measurer *m, const double *momenta, size_t used)
{
    const phg_network *network = m->network;
    vpoint *point = &m->point;
    const size_t stride = 4 * (size_t)network->leg_count;
    vframe frame;
    const vcollision c = collide(network, load_momenta(momenta, stride, used),
                                 load_momenta(momenta + 4, stride, used), &frame);
    m->collision = c;
    point->p[0] = beam_of(&c, true);
    point->p[1] = beam_of(&c, false);
    vmask made = c.sqrt_s > 0;
    for (int leg = network->incoming; leg < network->leg_count; leg++) {
        const vec4 p = load_momenta(momenta + 4 * (size_t)leg, stride, used);
        made &= p.e > 0;
        point->p[leg] = to_centre_of_mass(&frame, p);
    }
    /* The other lanes get something harmless to work on. */
    for (int leg = network->incoming; any(~made) && leg < network->leg_count; leg++)
        point->p[leg] = choose4(made, point->p[leg], (vec4){.e = c.sqrt_s, .x = c.sqrt_s / leg});
    prepare_invariants(point);
    return made;
}

INLINE void measure_system(const measurer *m, const phg_system *limits, vsystem *system)
{
    system->p = (vec4){{0}, {0}, {0}, {0}};
    if (limits->is_whole) {
        system->p.e = system->mass = m->collision.sqrt_s;
        system->s = system->mass * system->mass;
        system->t = splat(m->network->mass[1] * m->network->mass[1]);
    } else {
        PHG_FOR_EACH_LEG (leg, limits->legs)
            system->p = add4(system->p, m->point.p[leg]);
        system->s = time_like_invariant(&m->point, limits->legs);
        system->mass = limits->is_single ? splat(limits->least_mass) : root(system->s);
        if (limits->needs_t)
            system->t = space_like_invariant(&m->point, limits->legs);
    }
    if (limits->needs_frame)
        system->flight = axes_along(system->p);
}

static void measure_steps(const measurer *m)
{
    const phg_network *network = m->network;
    const phg_tuning *tuning = m->tuning;
    for (size_t i = 0; i < tuning->systems.count; i++)
        measure_system(m, &network->systems.at[tuning->systems.at[i]],
                       &m->systems[tuning->systems.at[i]]);
    for (size_t i = 0; i < tuning->steps.count; i++) {
        const phg_step *step = &network->steps.at[tuning->steps.at[i]];
        vstep *out = &m->steps[tuning->steps.at[i]];
        const vcontext c = {network,
                            step,
                            &m->collision,
                            &m->systems[step->parent],
                            &m->systems[step->first],
                            &m->systems[step->second]};
        if (step->kind == PHG_STEP_MASS)
            measure_mass(m, &c, out);
        else if (step->kind == PHG_STEP_DECAY)
            measure_decay(m, &c, out);
        else if (step->kind == PHG_STEP_FRACTIONS)
            measure_fractions(m, step, out);
        else if (step->kind == PHG_STEP_FLAT)
            out->density = flat_density(m->point.p + network->incoming,
                                        network->leg_count - network->incoming);
        else
            measure_peel(m, &c, out);
    }
}

static vec sum_network(const measurer *m)
{
    const phg_network *network = m->network;
    const phg_tuning *tuning = m->tuning;
    for (size_t k = 0; k < tuning->splits.count; k++) {
        const phg_split *split = &network->splits.at[tuning->splits.at[k]];
        vec product = m->steps[split->steps[0]].density;
        for (int i = 1; i < split->step_count; i++)
            product *= m->steps[split->steps[i]].density;
        m->splits[tuning->splits.at[k]] = product;
    }
    vec value = {0};
    for (size_t k = 0; k < tuning->nodes.count; k++) {
        const phg_network_node *node = &network->nodes.at[tuning->nodes.at[k]];
        value = node->split >= 0 ? m->splits[node->split] : splat(0);
        for (int i = 0; i < 2; i++)
            if (node->children[i] >= 0)
                value *= m->values[node->children[i]];
        for (int i = node->first_option; i < node->first_option + node->option_count; i++)
            value += tuning->weights[i] * m->values[network->options.at[i].node];
        m->values[tuning->nodes.at[k]] = value;
    }
    return value;
}

INLINE void add_to(phg_moments *moments, double probability, double weight)
{
    moments->first += probability * weight;
    moments->second += probability * (weight * weight);
    moments->fourth += probability * (weight * weight) * (weight * weight);
}

static void tally_options(const measurer *m, vec weight, phg_moments *tally)
{
    const phg_network *network = m->network;
    const phg_tuning *tuning = m->tuning;
    for (size_t k = 0; k < tuning->steps.count; k++)
        m->steps[tuning->steps.at[k]].probability = splat(0);
    for (size_t k = 0; k < tuning->nodes.count; k++)
        m->probabilities[tuning->nodes.at[k]] =
            splat(tuning->nodes.at[k] == phg_network_root(network));
    for (size_t k = tuning->nodes.count; k-- > 0;) {
        const phg_network_node *node = &network->nodes.at[tuning->nodes.at[k]];
        const vec probability = m->probabilities[tuning->nodes.at[k]];
        if (node->split >= 0) {
            const phg_split *split = &network->splits.at[node->split];
            for (int i = 0; i < split->step_count; i++)
                m->steps[split->steps[i]].probability += probability;
            for (int i = 0; i < 2; i++)
                if (node->children[i] >= 0)
                    m->probabilities[node->children[i]] += probability;
            continue;
        }
        const vec per_value = probability / positive(m->values[tuning->nodes.at[k]]);
        for (int i = node->first_option; i < node->first_option + node->option_count; i++) {
            if (tuning->weights[i] == 0)
                continue;
            const int option = network->options.at[i].node;
            const vec share = tuning->weights[i] * m->values[option] * per_value;
            m->probabilities[option] += share;
            const vec first = share * weight;
            const vec second = first * weight;
            phg_moments_add(&tally[i],
                            &(phg_moments){lane_sum(first), lane_sum(second),
                                           lane_sum(second * weight * weight),
                                           lane_sum(first * share)},
                            1);
        }
    }
}

static void tally_grids(const measurer *m, vec weight, phg_moments *tally)
{
    for (size_t k = 0; k < m->tuning->steps.count; k++) {
        const phg_step *step = &m->network->steps.at[m->tuning->steps.at[k]];
        const vstep *measured = &m->steps[m->tuning->steps.at[k]];
        for (int variable = 0; variable < phg_step_variables(m->network, step); variable++) {
            phg_moments *grid = tally + (size_t)(step->first_grid + variable) * PHG_BINS;
            const vindex bins = bin_of(measured->position[variable]);
            for (int lane = 0; lane < LANES; lane++)
                add_to(&grid[bins[lane]], measured->probability[lane], weight[lane]);
        }
    }
}

static void add_to_tally(const measurer *m, vec density, const double *integrand, size_t used,
                         phg_moments *tally)
{
    const vec size = vmin(vabs(load_lanes(integrand, 1, used)), LARGEST_WEIGHT * density);
    vec weight = size / positive(density);
    for (size_t lane = used; lane < LANES; lane++)
        weight[lane] = 0;
    tally_options(m, weight, tally);
    if (m->network->grid_is_azimuth.count > 0)
        tally_grids(m, weight, tally + m->network->options.count);
}

/* Writes the uniforms of a node and of those below it, in the order in which a walk takes them. */
static double *write_uniforms(const measurer *m, int index, vec density, size_t used, double *next)
{
    const phg_network_node *node = &m->network->nodes.at[index];
    const phg_split *split = &m->network->splits.at[node->split];
    for (int i = 0; i < split->step_count; i++) {
        const int step = split->steps[i];
        for (int k = 0; k < phg_step_variables(m->network, &m->network->steps.at[step]); k++)
            store_lanes(choose(density > 0, m->steps[step].position[k], splat(-1)), next++,
                        (size_t)m->network->variables, used);
    }
    for (int i = 0; i < 2; i++)
        if (node->children[i] >= 0)
            next = write_uniforms(m, node->children[i], density, used, next);
    return next;
}

void PHG_KERNEL(phg_measure_points)(const phg_workspace *workspace, size_t count,
                                    const phg_measurement *measurement)
{
    const phg_network *network = workspace->network;
    measurer m;
    m.network = network;
    m.tuning = workspace->tuning;
    m.systems = (vsystem *)workspace->vectors;
    m.steps = (vstep *)(m.systems + network->systems.count);
    m.splits = (vec *)(m.steps + network->steps.count);
    m.values = m.splits + network->splits.count;
    m.probabilities = m.values + network->nodes.count;
    m.wants_angles = measurement->uniforms != NULL;
    m.point.count = network->leg_count;
    m.point.incoming = network->incoming;
    m.point.mass = network->mass;
    for (size_t first = 0; first < count; first += LANES) {
        const size_t used = lanes_used(first, count);
        const vmask made =
            load_points(&m, measurement->momenta + first * 4 * (size_t)network->leg_count, used);
        if (phg_fraction_count(&network->sampling.beams) > 0)
            m.shares =
                measure_shares(&network->sampling.beams, measurement->fractions + 2 * first, used);
        measure_steps(&m);
        const vec density = only_if(made, sum_network(&m));
        if (measurement->density)
            store_lanes(density, measurement->density + first, 1, used);
        if (measurement->uniforms)
            write_uniforms(&m, phg_network_root(network), density, used,
                           measurement->uniforms + first * (size_t)network->variables);
        if (measurement->tally)
            add_to_tally(&m, density, measurement->integrand + first, used, measurement->tally);
    }
}
