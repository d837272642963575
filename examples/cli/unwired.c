/* Lets `me` and `info` link while the library has no phase space and no integrator. `info` then
 * shows no channels, and `run` and `bench` refuse. */
#include "command.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

outcome command_run(job *work)
{
    return complain(RUN_FAILED, "this build has no phase space");
}
outcome command_bench(job *work)
{
    return command_run(work);
}
phg_status phg_run_make_channelset(phg_run *run, phg_channelset **channels)
{
    return PHG_OK;
}
phg_channels phg_channelset_kind(const phg_channelset *channels)
{
    return PHG_CHANNELS_AUTO;
}
uint64_t phg_channelset_channel_count(const phg_channelset *channels)
{
    return 0;
}
size_t phg_channelset_step_count(const phg_channelset *channels)
{
    return 0;
}
void phg_channelset_destroy(phg_channelset *channels)
{
}
void phg_integrator_destroy(phg_integrator *integrator)
{
}
phg_stage phg_integrator_stage(const phg_integrator *integrator)
{
    return PHG_STAGE_IDLE;
}
double phg_integrator_value(const phg_integrator *integrator)
{
    return 0;
}
double phg_integrator_error(const phg_integrator *integrator)
{
    return 0;
}
uint64_t phg_integrator_points(const phg_integrator *integrator)
{
    return 0;
}
uint64_t phg_integrator_training_points(const phg_integrator *integrator)
{
    return 0;
}
