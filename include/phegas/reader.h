/* Files of momenta, as `phegas me` reads them.
 *
 * A line holds one point, as E px py pz for each leg in the order of the process, with blanks,
 * commas or semicolons between the numbers. "#" starts a comment. Encodings, line ends and the
 * spelling of numbers are those of a run card.
 */
#ifndef PHEGAS_READER_H
#define PHEGAS_READER_H

#include <phegas/process.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct phg_reader phg_reader;

/** Opens a file of points of `process`, which is no sum over flavours. If `path` is NULL it reads
 *  standard input, and leaves that open. */
PHG_API phg_status phg_reader_create(const phg_process *process, const char *path,
                                     phg_reader **reader);

/** Closes the file, and frees the reader. */
PHG_API void phg_reader_destroy(phg_reader *reader);

/** Reads up to `capacity` points into `momenta`[capacity][legs][4], and sets `*count` to how many:
 *  fewer only at the end of the file, or with a failure. It fails at a line that is no point, or
 *  whose momenta phg_amplitude_evaluate() would refuse. The message then starts with "FILE:LINE: ",
 *  the points before that line are counted, and every later call fails too. */
PHG_API phg_status phg_reader_read(phg_reader *reader, size_t capacity, double *momenta,
                                   size_t *count);

#ifdef __cplusplus
}
#endif

#endif
