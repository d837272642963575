/* The library's sampling with the caller's matrix element: e- e+ > mu- mu+ in massless QED. Within
 * |cos theta| < c the cross section is (pi alpha^2 / s) (c + c^3 / 3), or 744.56 pb here.
 *
 *     cc own_matrix_element.c $(pkg-config --cflags --libs phegas)
 */
#include <stdio.h>
#include <stdlib.h>

#include <phegas/phegas.h>

/* The process gives the channels, whichever matrix element is integrated over them. */
static const char CARD[] = "process = e- e+ > mu- mu+\n"
                           "exclude = z\n"
                           "sqrt_s  = 10\n"
                           "cut     = abs_cos_theta(l) < 0.9\n"
                           "points  = 1e5\n";

static const double PI = 3.14159265358979323846;

static double dot(const double *p, const double *q)
{
    return p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3];
}

/* |M|^2 = 2 e^4 (t^2 + u^2) / s^2, averaged over the incoming spins. */
static int muon_pair(void *user_data, const phg_batch *batch, size_t count, const double *momenta,
                     double *squares)
{
    const double e2 = 4 * PI * *(const double *)user_data;
    for (size_t i = 0; i < count; i++) {
        const double *p = momenta + 4 * phg_batch_leg_count(batch) * i;
        const double s = 2 * dot(p, p + 4);
        const double t = -2 * dot(p, p + 8);
        const double u = -s - t;
        squares[i] = 2 * e2 * e2 * (t * t + u * u) / (s * s);
    }
    return 0;
}

int main(void)
{
    double alpha = 1 / 137.036;
    phg_run *run = NULL;
    phg_integrator *integrator = NULL;
    const int succeeded =
        phg_run_create(&run) == PHG_OK && phg_run_read_text(run, "CARD", CARD) == PHG_OK &&
        phg_run_make_integrator(run, &integrator) == PHG_OK &&
        phg_integrator_set_matrix_element(integrator, muon_pair, &alpha) == PHG_OK &&
        phg_integrator_run(integrator) == PHG_OK;
    if (succeeded)
        printf("cross section: %.4f +- %.4f pb\n", phg_integrator_value(integrator),
               phg_integrator_error(integrator));
    else
        fprintf(stderr, "%s\n", phg_error_message());
    phg_integrator_destroy(integrator);
    phg_run_destroy(run);
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}
