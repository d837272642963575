/* Protons with the caller's parton densities, here f(x) = 1 for every flavour, and without a card.
 * For u u~ > mu- mu+ through a photon that gives (8 pi alpha^2 / 81 s) ln^2(m^2 / s) above a mass
 * m.
 *
 *     cc own_densities.c $(pkg-config --cflags --libs phegas)
 */
#include <stdio.h>
#include <stdlib.h>

#include <phegas/phegas.h>

enum { Z = 23, PROTON = 2212 };

static void check(phg_status status)
{
    if (status != PHG_OK) {
        fprintf(stderr, "%s\n", phg_error_message());
        exit(EXIT_FAILURE);
    }
}

static int flat_densities(void *user_data, size_t worker, size_t count, const double *x,
                          const double *q, size_t flavour_count, const int *pdgs, double *xf)
{
    (void)user_data, (void)worker, (void)q, (void)pdgs;
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < flavour_count; k++)
            xf[i * flavour_count + k] = x[i];
    return 0;
}

int main(void)
{
    phg_model *model = NULL;
    phg_process *process = NULL;
    phg_cuts *cuts = NULL;
    phg_channelset *channels = NULL;
    phg_integrator *integrator = NULL;
    check(phg_model_create(&model));
    check(phg_model_exclude(model, Z));
    check(phg_process_create(model, "u u~ > mu- mu+", &process));
    check(phg_cuts_create(model, &cuts));
    check(phg_cuts_add(cuts, "mass(mu-, mu+) > 50"));
    check(phg_channelset_create(process, cuts, &channels));
    check(phg_integrator_create(channels, &integrator));
    check(phg_integrator_set_sqrt_s(integrator, 1000));

    phg_pdf *pdf = NULL;
    check(phg_pdf_create_from_callbacks(flat_densities, NULL, NULL, &pdf));
    check(phg_integrator_set_hadron(integrator, 0, PROTON, pdf));
    check(phg_integrator_set_hadron(integrator, 1, PROTON, pdf));

    check(phg_integrator_run(integrator));
    printf("cross section: %.6f +- %.6f pb\n", phg_integrator_value(integrator),
           phg_integrator_error(integrator));
    phg_pdf_destroy(pdf);
    phg_integrator_destroy(integrator);
    phg_channelset_destroy(channels);
    phg_cuts_destroy(cuts);
    phg_process_destroy(process);
    phg_model_destroy(model);
    return 0;
}
