/* A program from outside the project. It prints the release of the headers and of the library, and
 * the cross section in pb, with its error, of e- e+ > mu- mu+ through a photon at 10 GeV. */
#include <stdio.h>

#include <phegas/phegas.h>

int main(void)
{
    phg_model *model = NULL;
    phg_process *process = NULL;
    phg_channelset *channels = NULL;
    phg_integrator *integrator = NULL;
    const int failed = phg_model_create(&model) || phg_model_exclude(model, 23) ||
                       phg_process_create(model, "e- e+ > mu- mu+", &process) ||
                       phg_channelset_create(process, NULL, &channels) ||
                       phg_integrator_create(channels, &integrator) ||
                       phg_integrator_set_sqrt_s(integrator, 10) || phg_integrator_run(integrator);
    if (failed)
        fprintf(stderr, "%s\n", phg_error_message());
    else
        printf("%d.%d.%d %s %.9g %.9g\n", PHG_VERSION_MAJOR, PHG_VERSION_MINOR, PHG_VERSION_PATCH,
               phg_version(), phg_integrator_value(integrator), phg_integrator_error(integrator));
    phg_integrator_destroy(integrator);
    phg_channelset_destroy(channels);
    phg_process_destroy(process);
    phg_model_destroy(model);
    return failed;
}
