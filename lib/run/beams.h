/* The keys for beams and scales, and what they mean for a process. */
#ifndef PHG_RUN_BEAMS_H
#define PHG_RUN_BEAMS_H

#include "beams/beam.h"
#include "run/run.h"

/* beam_keys.c */

phg_status phg_read_beams(phg_settings *settings, const phg_entry *entry);
phg_status phg_read_radiation(phg_settings *settings, const phg_entry *entry);
phg_status phg_read_polarisation(phg_settings *settings, const phg_entry *entry);
phg_status phg_read_scale(phg_settings *settings, const phg_entry *entry);
phg_status phg_read_running(phg_settings *settings, const phg_entry *entry);
phg_status phg_read_scale_variations(phg_settings *settings, const phg_entry *entry);

/* beams.c. These need run->process. */

/* What the card asks of a beam, without its densities. That of a decay is plain. */
phg_beam phg_beam_of(const phg_run *run, int side);

bool phg_has_hadron(const phg_run *run);

/* Where alpha_s comes from: PHG_RUNNING_AUTO only if there are densities. */
phg_running phg_running_of(const phg_run *run);

/* Gives an integrator the beams, which collide as `incoming`[2][4], and the scales. */
phg_status phg_set_beams(const phg_run *run, const double *incoming, phg_integrator *integrator);

#endif
