/* Copies the events of a job's file into a merged file, line by line. Only the weights, the numbers
 * of the events and the cross section change. */
#ifndef PHG_OUTPUT_SPLICE_H
#define PHG_OUTPUT_SPLICE_H

#include "output/event_file.h"

/* What was written with 11 digits is the same number within this. */
static const double PHG_SAME_WEIGHT = 2e-10;

/* Adds the file at `path`, of which `job` is the record, to `merged`, which has its header. Its
 * weights are multiplied by `factor`. */
phg_status phg_splice(phg_event_file *merged, const phg_event_format *format, phg_packer *packer,
                      const phg_event_file *job, double factor, const char *path);

#endif
