/* Event files: Les Houches 3.0 and HepMC3 ASCII, plain or compressed, written in constant memory.
 *
 * A file appears under its name only when it is finished. Until then, and after any failure, an
 * earlier file of that name stays as it was. The same events give the same bytes, in whatever
 * batches they come. They are formatted and compressed on the generator's threads.
 */
#ifndef PHEGAS_WRITER_H
#define PHEGAS_WRITER_H

#include <phegas/state.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct phg_writer phg_writer;

/** Starts a file for the events of `generator`, which it prepares. The ending of `path` picks the
 *  format: .lhe or .hepmc, with .gz after it for compression. */
PHG_API phg_status phg_writer_create(phg_generator *generator, const char *path,
                                     phg_writer **writer);

/** Frees a writer. One that is not finished leaves no file, unless it was saved. */
PHG_API void phg_writer_destroy(phg_writer *writer);

/** Sets a text for the header, such as the run card, before the first write. It stays text,
 *  whatever it holds. A control character other than tab and newline, and a byte that is not UTF-8,
 *  are written as \xNN. */
PHG_API phg_status phg_writer_set_text(phg_writer *writer, const char *text);

/** Adds a batch from the writer's generator to the file. After a failure other than
 *  PHG_ERROR_ARGUMENT the writer can only be destroyed. */
PHG_API phg_status phg_writer_write(phg_writer *writer, const phg_events *events);

/** Ends the file and gives it its name. Afterwards the writer can only be saved or destroyed. */
PHG_API phg_status phg_writer_finish(phg_writer *writer);

/** Records the file in a state, under its path. For a finished one that is what phg_merger_add()
 *  needs. One that is not finished is put on the disk as PATH.partial, where it stays until a
 *  writer finishes it. In a team this is for rank 0. */
PHG_API phg_status phg_writer_save(phg_writer *writer, phg_state *state);

/** Makes a new writer go on with the unfinished file of its path, as that was when it was saved.
 *  Its generator must have been loaded from the same state. Fails with PHG_ERROR_DAMAGED if
 *  PATH.partial is changed, or is gone without having become PATH. */
PHG_API phg_status phg_writer_load(phg_writer *writer, const phg_state *state);

/** Fails as phg_writer_create() would for this path, and leaves nothing behind. For use before a
 *  long run. */
PHG_API phg_status phg_writer_check_path(const char *path);

#ifdef __cplusplus
}
#endif

#endif
