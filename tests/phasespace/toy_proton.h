/* Beams of the toy proton, straight from its formulae. */
#ifndef TESTS_PHASESPACE_TOY_PROTON_H
#define TESTS_PHASESPACE_TOY_PROTON_H

#include "support/grid.h"
#include "support/support.h"

/* GeV. */
#define TOY_SCALE 100.0

static inline int toy_densities(void *user_data, size_t worker, size_t count, const double *x,
                                const double *q, size_t flavour_count, const int *pdgs, double *xf)
{
    (void)user_data, (void)worker;
    for (size_t i = 0; i < count * flavour_count; i++)
        xf[i] = toy_xf(pdgs[i % flavour_count], x[i / flavour_count], q[i / flavour_count]);
    return 0;
}

static inline void collide_toy_protons(phg_integrator *integrator)
{
    phg_pdf *pdf = NULL;
    assert_ok(phg_pdf_create_from_callbacks(toy_densities, NULL, NULL, &pdf));
    for (size_t beam = 0; beam < 2; beam++)
        assert_ok(phg_integrator_set_hadron(integrator, beam, 2212, pdf));
    assert_ok(phg_integrator_set_fixed_scale(integrator, TOY_SCALE));
    phg_pdf_destroy(pdf);
}

#endif
