/* The channel set handle. */
#include "phasespace/channelset.h"

#include <math.h>
#include <string.h>

phg_status phg_channelset_create(const phg_process *process, const phg_cuts *cuts,
                                 phg_channelset **channels)
{
    PHG_REQUIRE(channels != NULL);
    *channels = NULL;
    PHG_REQUIRE(process != NULL);
    PHG_TRY(PHG_NEW(*channels, 1));
    const phg_status status =
        phg_sampler_start(&(*channels)->sampler, process, cuts, PHG_DEFAULT_SAMPLING);
    if (status != PHG_OK) {
        phg_channelset_destroy(*channels);
        *channels = NULL;
    }
    return status;
}

phg_status phg_channelset_clone(const phg_channelset *channels, phg_channelset **clone)
{
    PHG_REQUIRE(clone != NULL);
    *clone = NULL;
    PHG_REQUIRE(channels != NULL);
    PHG_TRY(PHG_NEW(*clone, 1));
    (*clone)->sampler = phg_sampler_share(&channels->sampler);
    return PHG_OK;
}

static void forget(phg_channelset *channels)
{
    free(channels->tally);
    channels->tally = NULL;
}

void phg_channelset_destroy(phg_channelset *channels)
{
    if (!channels)
        return;
    phg_sampler_free(&channels->sampler);
    forget(channels);
    free(channels);
}

static phg_status rebuild(phg_channelset *channels, phg_sampling sampling)
{
    PHG_TRY(phg_sampler_rebuild(&channels->sampler, sampling));
    forget(channels);
    return PHG_OK;
}

phg_status phg_channelset_set_kind(phg_channelset *channels, phg_channels kind)
{
    PHG_REQUIRE(channels != NULL && (unsigned)kind <= PHG_CHANNELS_FLAT);
    phg_sampling sampling = channels->sampler.sampling;
    sampling.kind = kind;
    return rebuild(channels, sampling);
}

phg_status phg_channelset_set_refinements(phg_channelset *channels, unsigned refinements)
{
    PHG_REQUIRE(channels != NULL);
    phg_sampling sampling = channels->sampler.sampling;
    sampling.refinements = refinements;
    return rebuild(channels, sampling);
}

phg_status phg_channelset_set_exponent(phg_channelset *channels, double exponent)
{
    PHG_REQUIRE(channels != NULL);
    phg_sampling sampling = channels->sampler.sampling;
    sampling.exponent = exponent;
    return rebuild(channels, sampling);
}

phg_channels phg_channelset_kind(const phg_channelset *channels)
{
    return channels ? channels->sampler.network->sampling.kind : PHG_CHANNELS_AUTO;
}

uint64_t phg_channelset_channel_count(const phg_channelset *channels)
{
    return channels ? (uint64_t)channels->sampler.tuning->channels : 0;
}

size_t phg_channelset_step_count(const phg_channelset *channels)
{
    return channels ? channels->sampler.tuning->steps.count : 0;
}

size_t phg_channelset_dimension(const phg_channelset *channels)
{
    return channels ? phg_sampler_dimension(&channels->sampler) : 0;
}

phg_status phg_channelset_generate(phg_channelset *channels, size_t count, const double *uniforms,
                                   double *momenta, double *density)
{
    PHG_REQUIRE(channels != NULL);
    PHG_REQUIRE(count == 0 || (uniforms != NULL && momenta != NULL && density != NULL));
    PHG_TRY(phg_sampler_check_and_generate(&channels->sampler, count, uniforms, momenta, density));
    PHG_TRY(phg_sampler_measure(&channels->sampler, count,
                                &(phg_measurement){.momenta = momenta, .density = density}));
    /* Rounding can put a point just outside a limit. It then counts as one that was not made. */
    const size_t legs = (size_t)channels->sampler.network->leg_count;
    const size_t incoming = (size_t)channels->sampler.network->incoming;
    for (size_t point = 0; point < count; point++)
        if (density[point] == 0)
            memset(momenta + 4 * (point * legs + incoming), 0,
                   4 * (legs - incoming) * sizeof *momenta);
    return PHG_OK;
}

phg_status phg_channelset_density(phg_channelset *channels, size_t count, const double *momenta,
                                  double *density)
{
    PHG_REQUIRE(channels != NULL && (count == 0 || (momenta != NULL && density != NULL)));
    return phg_sampler_check_and_measure(
        &channels->sampler, count, &(phg_measurement){.momenta = momenta, .density = density});
}

phg_status phg_channelset_apply_cuts(const phg_channelset *channels, size_t count,
                                     const double *momenta, unsigned char *passed)
{
    PHG_REQUIRE(channels != NULL && (count == 0 || (momenta != NULL && passed != NULL)));
    phg_selection_apply(channels->sampler.selection, count, momenta, passed);
    return PHG_OK;
}

static phg_status open_tally(phg_channelset *channels)
{
    return channels->tally ? PHG_OK
                           : PHG_NEW(channels->tally, phg_tally_size(channels->sampler.network));
}

phg_status phg_channelset_tally(phg_channelset *channels, size_t count, const double *momenta,
                                const double *integrand)
{
    PHG_TRY(open_tally(channels));
    return phg_sampler_measure(
        &channels->sampler, count,
        &(phg_measurement){.momenta = momenta, .integrand = integrand, .tally = channels->tally});
}

phg_status phg_channelset_accumulate(phg_channelset *channels, size_t count, const double *momenta,
                                     const double *integrand)
{
    PHG_REQUIRE(channels != NULL && (count == 0 || (momenta != NULL && integrand != NULL)));
    for (size_t point = 0; point < count; point++)
        if (!isfinite(integrand[point]))
            return PHG_FAIL(PHG_ERROR_ARGUMENT,
                            "the integrand of point %zu is %g: give 0 for a point that fails",
                            point, integrand[point]);
    PHG_TRY(open_tally(channels));
    return phg_sampler_check_and_measure(
        &channels->sampler, count,
        &(phg_measurement){.momenta = momenta, .integrand = integrand, .tally = channels->tally});
}

phg_status phg_channelset_merge(phg_channelset *channels, phg_channelset *other)
{
    PHG_REQUIRE(channels != NULL && other != NULL && channels != other);
    if (channels->sampler.tuning != other->sampler.tuning)
        return PHG_FAIL(
            PHG_ERROR_ARGUMENT,
            "two channel sets with different densities cannot be merged: clone one from "
            "the other after each adaptation");
    if (!other->tally)
        return PHG_OK;
    PHG_TRY(open_tally(channels));
    for (size_t i = 0; i < phg_tally_size(channels->sampler.network); i++)
        phg_moments_add(&channels->tally[i], &other->tally[i], 1);
    forget(other);
    return PHG_OK;
}

static void take_tuning(phg_channelset *channels, phg_tuning *tuning)
{
    phg_tuning_release(channels->sampler.tuning);
    channels->sampler.tuning = tuning;
    forget(channels);
}

phg_status phg_channelset_adapt(phg_channelset *channels)
{
    PHG_REQUIRE(channels != NULL);
    if (!channels->tally)
        return PHG_OK;
    phg_tuning *adapted = NULL;
    PHG_TRY(
        phg_adapt(channels->sampler.network, channels->sampler.tuning, channels->tally, &adapted));
    take_tuning(channels, adapted);
    return PHG_OK;
}

void phg_channelset_follow(phg_channelset *clone, const phg_channelset *source)
{
    phg_owners_add(&source->sampler.tuning->owners);
    take_tuning(clone, source->sampler.tuning);
}

size_t phg_channelset_weight_count(const phg_channelset *channels)
{
    if (!channels)
        return 0;
    /* A lone channel is no choice, but it has a weight. */
    const size_t options = channels->sampler.network->options.count;
    return options ? options : 1;
}

phg_status phg_channelset_weights(const phg_channelset *channels, double *weights)
{
    PHG_REQUIRE(channels != NULL && weights != NULL);
    const phg_network *network = channels->sampler.network;
    const phg_tuning *tuning = channels->sampler.tuning;
    weights[0] = 1;
    for (size_t index = 0; index < network->nodes.count; index++) {
        const phg_network_node *sum = &network->nodes.at[index];
        for (int i = sum->first_option; i < sum->first_option + sum->option_count; i++)
            weights[i] = tuning->shares[index] * tuning->weights[i];
    }
    return PHG_OK;
}
