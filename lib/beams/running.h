/* The running of the strong coupling. */
#ifndef PHG_BEAMS_RUNNING_H
#define PHG_BEAMS_RUNNING_H

/* The scale at which alpha_s is quoted, in GeV. */
#define PHG_Z_SCALE 91.1876

enum { PHG_MOST_LOOPS = 5 };

/* b_n of d alpha_s / d ln Q^2 = -alpha_s^2 (b_0 + b_1 alpha_s + ...), for n < PHG_MOST_LOOPS. */
double phg_beta_coefficient(int n, int flavours);

/* alpha_s at the scale `q`, from its value at the Z mass, by the two-loop equation with thresholds
 * at the charm, bottom and top masses. It is constant below 1 GeV, and never grows beyond 1. For
 * densities that bring no alpha_s of their own. */
double phg_running_alpha_s(double alpha_s_mz, double q);

#endif
