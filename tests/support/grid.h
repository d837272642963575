/* A toy proton, as formulae and as an LHAPDF set made from them. */
#ifndef TESTS_SUPPORT_GRID_H
#define TESTS_SUPPORT_GRID_H

enum { TOY_FLAVOURS = 11, TOY_MEMBERS = 2, TOY_LHAPDF_ID = 990000 };
extern const int TOY_PDGS[TOY_FLAVOURS];

/* The edges of the grid, which reaches x = 1, and the scale at which its two subgrids meet. */
#define TOY_X_MIN 1e-7
#define TOY_Q_MIN 1.5
#define TOY_Q_JOIN 4.75
#define TOY_Q_MAX 2e4

/* For x < 0.7 the interpolated set is this near to the formulae, relatively. */
#define TOY_ACCURACY 1e-3

/* x f(x, Q) of member 0: positive, different for each of TOY_PDGS, and 0 for other flavours.
 * Member m is m + 1 times that. */
double toy_xf(int pdg, double x, double q);

/* One-loop running with five flavours, from 0.13 at 91.188 GeV. */
double toy_alpha_s(double q);

/* Writes the set into the new folder `name` of the working directory, where phg_pdf_create(name)
 * finds it. `more_info` is added to its .info file and overrides what that has; it may be NULL. */
void write_toy_set(const char *name, const char *more_info);

/* Removes that folder. */
void remove_toy_set(const char *name);

#endif
