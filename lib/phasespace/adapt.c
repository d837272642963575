/* One adaptation, of the weights and of the grids alike.
 *
 * Each is a set of probabilities p_i, for the options of a sum or the bins of a grid. The variance
 * is least where the share of w^2 that falls to i equals p_i, and the rule of Kleiss and Pittau
 * (Comput. Phys. Commun. 83, 141) moves there: p_i <- p_i (share_i/p_i)^(1/2), normalised.
 *
 * With few points, or a poor density, a handful of weights carry the sum of w^2, and that rule
 * would learn their positions. So a refined set counts its evidence. It falls back on the share of
 * |w|, which far more points carry, and moves an entry only as far as its points justify.
 */
#include <math.h>

#include "phasespace/tuning.h"

/* An entry is treated as if it had this many more points, all of which say that it is right. */
static const double PRIOR_POINTS = 2.0;

/* The share of w^2 gets half of the say once this many points for each entry carry it. */
static const double POINTS_TO_TRUST = 3.0;

/* No option or bin falls below this part of an even share, which bounds what a peak can cost that
 * the training has not seen. */
static const double LEAST_WEIGHT = 1e-3;
static const double LEAST_HEIGHT = 0.02;

/* A bin listens to its neighbours until it has about this many points of its own. */
static const double POINTS_TO_STAND_ALONE = 100.0;
static const double MOST_SAY = 0.6;

/* Weights take a few adaptations to fall, so none is pruned before. */
enum { ADAPTATIONS_BEFORE_PRUNING = 3 };

/* What the points say about a set of probabilities. */
typedef struct {
    phg_moments total;
    double first_points, second_points; /* how many points carry the sums of |w| and of w^2 */
    double trust;                       /* in the latter */
} evidence;

static evidence weigh(phg_moments total, double entries)
{
    evidence e = {total, total.first / total.second * total.first,
                  total.second / total.fourth * total.second, 0};
    e.trust = e.second_points / (e.second_points + POINTS_TO_TRUST * entries);
    return e;
}

/* The factor on entries that have the probability `p` and the moments `seen` together. */
static double cautious_factor(const evidence *e, const phg_moments *seen, double p)
{
    const double first = (e->first_points * seen->first / e->total.first + PRIOR_POINTS) /
                         (e->first_points * p + PRIOR_POINTS);
    const double second = (e->second_points * seen->second / e->total.second + PRIOR_POINTS) /
                          (e->second_points * p + PRIOR_POINTS);
    return pow(first, 1 - e->trust) * pow(second, 0.5 * e->trust);
}

static void adapt_grid(phg_grid *grid, const double *edges, const phg_moments *bins)
{
    phg_moments total = {0, 0, 0};
    double p[PHG_BINS];
    for (int bin = 0; bin < PHG_BINS; bin++) {
        phg_moments_add(&total, &bins[bin], 1);
        p[bin] = grid->height[bin] * (edges[bin + 1] - edges[bin]);
    }
    if (total.fourth == 0)
        return;
    const evidence e = weigh(total, PHG_BINS);
    const double points = e.trust * e.second_points + (1 - e.trust) * e.first_points;
    double norm = 0;
    for (int bin = 0; bin < PHG_BINS; bin++) {
        const double fading =
            POINTS_TO_STAND_ALONE / (POINTS_TO_STAND_ALONE + points * p[bin]) * MOST_SAY;
        phg_moments seen = {0, 0, 0};
        double expected = 0;
        for (int other = 0; other < PHG_BINS; other++) {
            const double say = pow(fading, abs(other - bin));
            phg_moments_add(&seen, &bins[other], say);
            expected += say * p[other];
        }
        grid->height[bin] *= cautious_factor(&e, &seen, expected);
        norm += grid->height[bin] * (edges[bin + 1] - edges[bin]);
    }
    double raised_norm = 0;
    for (int bin = 0; bin < PHG_BINS; bin++) {
        grid->height[bin] = fmax(grid->height[bin] / norm, LEAST_HEIGHT);
        raised_norm += grid->height[bin] * (edges[bin + 1] - edges[bin]);
    }
    for (int bin = 0; bin < PHG_BINS; bin++)
        grid->height[bin] /= raised_norm;
}

typedef struct {
    phg_moments moments;
    double share;        /* of all walks */
    int members, in_sum; /* how many options it has: in all, and in the sum at hand */
} peer_group;

static void normalise(double *weights, int count)
{
    double total = 0;
    for (int i = 0; i < count; i++)
        total += weights[i];
    for (int i = 0; i < count; i++)
        weights[i] /= total;
}

static void adapt_sum(const phg_network *network, const phg_network_node *sum, peer_group *groups,
                      double *weights)
{
    const phg_option *options = network->options.at + sum->first_option;
    phg_moments total = {0, 0, 0};
    double share = 0;
    int distinct = 0;
    for (int i = 0; i < sum->option_count; i++) {
        peer_group *group = &groups[options[i].peer_group];
        if (weights[i] > 0 && group->in_sum++ == 0) {
            phg_moments_add(&total, &group->moments, 1);
            share += group->share;
            distinct++;
        }
    }
    for (int i = 0; i < sum->option_count; i++) {
        peer_group *group = &groups[options[i].peer_group];
        group->in_sum = 0;
        if (total.fourth == 0 || weights[i] == 0)
            continue;
        const evidence e = weigh(total, distinct);
        const double p = group->share / share;
        weights[i] *= network->sampling.refinements & PHG_REFINE_GRIDS
                          ? cautious_factor(&e, &group->moments, p)
                          : sqrt(group->moments.second / total.second / p);
        weights[i] = fmax(weights[i], LEAST_WEIGHT / sum->option_count);
    }
    normalise(weights, sum->option_count);
}

static phg_status adapt_weights(const phg_network *network, const phg_tuning *old,
                                const phg_moments *tally, phg_tuning *tuning)
{
    peer_group *groups = NULL;
    PHG_TRY(PHG_NEW(groups, (size_t)network->peer_groups));
    for (size_t k = 0; k < old->nodes.count; k++) {
        const phg_network_node *sum = &network->nodes.at[old->nodes.at[k]];
        for (int i = sum->first_option; i < sum->first_option + sum->option_count; i++) {
            peer_group *group = &groups[network->options.at[i].peer_group];
            phg_moments_add(&group->moments, &tally[i], 1);
            group->share += old->shares[old->nodes.at[k]] * old->weights[i];
        }
    }
    for (size_t k = 0; k < old->nodes.count; k++) {
        const phg_network_node *sum = &network->nodes.at[old->nodes.at[k]];
        adapt_sum(network, sum, groups, tuning->weights + sum->first_option);
    }
    free(groups);
    return PHG_OK;
}

static phg_status adapt(const phg_network *network, const phg_tuning *old, const phg_moments *tally,
                        phg_tuning *tuning)
{
    PHG_TRY(adapt_weights(network, old, tally, tuning));
    for (size_t grid = 0; grid < network->grid_is_azimuth.count; grid++)
        adapt_grid(&tuning->grids[grid], tuning->edges[network->grid_is_azimuth.at[grid]],
                   tally + network->options.count + grid * PHG_BINS);
    PHG_TRY(phg_tuning_settle(network, tuning));
    if (++tuning->adaptations <= ADAPTATIONS_BEFORE_PRUNING ||
        !(network->sampling.refinements & PHG_REFINE_PRUNING))
        return PHG_OK;
    PHG_TRY(phg_prune(network, tuning));
    for (size_t k = 0; k < tuning->nodes.count; k++) {
        const phg_network_node *sum = &network->nodes.at[tuning->nodes.at[k]];
        normalise(tuning->weights + sum->first_option, sum->option_count);
    }
    return phg_tuning_settle(network, tuning);
}

phg_status phg_adapt(const phg_network *network, const phg_tuning *tuning, const phg_moments *tally,
                     phg_tuning **adapted)
{
    PHG_TRY(phg_tuning_copy(network, tuning, adapted));
    const phg_status status = adapt(network, tuning, tally, *adapted);
    if (status != PHG_OK) {
        phg_tuning_release(*adapted);
        *adapted = NULL;
    }
    return status;
}
