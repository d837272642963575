/* The running strong coupling, for densities that bring none. */
#ifndef PHG_BEAMS_RUNNING_H
#define PHG_BEAMS_RUNNING_H

/* alpha_s at the scale `q`, from its value at the Z mass, by the two-loop equation with thresholds
 * at the charm, bottom and top masses. It is constant below 1 GeV, and never grows beyond 1. */
double phg_running_alpha_s(double alpha_s_mz, double q);

#endif
