/* A writer formats events into a block of text, and hands each full block to its stream. A block
 * ends with the event that fills it, wherever the batches end. */
#include <phegas/writer.h>

#include "output/record.h"
#include "output/stream.h"

/* Large enough to make the calls cheap, and small enough to stay in the cache. */
enum { BLOCK_SIZE = 1 << 16 };

static const char COMPRESSED[] = ".gz";

struct phg_writer {
    const phg_event_format *format;
    phg_event_source source;
    char *settings, *text; /* the source's, and the user's or NULL */
    phg_text_stream stream;
    PHG_ARRAY(char) block;
    bool has_header;
    uint64_t events;
};

/* Removes `ending` from a name that has it. */
static bool strip_ending(phg_span *name, const char *ending)
{
    const size_t length = strlen(ending);
    if (name->length < length ||
        !phg_span_is((phg_span){name->start + name->length - length, length}, ending))
        return false;
    name->length -= length;
    return true;
}

static phg_status open_by_ending(const char *path, phg_writer *writer)
{
    static const phg_event_format *const FORMATS[] = {&phg_les_houches, &phg_hepmc, NULL};
    phg_span name = phg_span_of(path);
    const bool is_compressed = strip_ending(&name, COMPRESSED);
    for (size_t i = 0; FORMATS[i]; i++) {
        if (strip_ending(&name, FORMATS[i]->ending)) {
            writer->format = FORMATS[i];
            return phg_text_stream_open(path, is_compressed, &writer->stream);
        }
    }
    return PHG_FAIL(PHG_ERROR_ARGUMENT,
                    "the name \"%.*s\" picks no format for events; end it in .lhe or .lhe.gz for "
                    "Les Houches, or in .hepmc or .hepmc.gz for HepMC3",
                    PHG_SPAN_ARGUMENTS(phg_span_of(path)));
}

phg_status phg_writer_check_path(const char *path)
{
    PHG_REQUIRE(path != NULL);
    phg_writer trial = {0};
    const phg_status status = open_by_ending(path, &trial);
    phg_text_stream_discard(&trial.stream);
    return status;
}

/* Preparing may take long, so the path is judged before it, and the file is opened after it. */
static phg_status start(phg_generator *generator, const char *path, phg_writer *writer)
{
    const phg_event_source *source = NULL;
    PHG_TRY(phg_writer_check_path(path));
    PHG_TRY(phg_generator_source(generator, &source));
    PHG_TRY(PHG_COPY(writer->settings, source->settings, strlen(source->settings) + 1));
    writer->source = *source;
    writer->source.settings = writer->settings;
    return open_by_ending(path, writer);
}

phg_status phg_writer_create(phg_generator *generator, const char *path, phg_writer **writer)
{
    PHG_REQUIRE(writer != NULL);
    *writer = NULL;
    PHG_REQUIRE(generator != NULL && path != NULL);
    PHG_TRY(PHG_NEW(*writer, 1));
    const phg_status status = start(generator, path, *writer);
    if (status != PHG_OK) {
        phg_writer_destroy(*writer);
        *writer = NULL;
    }
    return status;
}

void phg_writer_destroy(phg_writer *writer)
{
    if (!writer)
        return;
    phg_text_stream_discard(&writer->stream);
    free(writer->block.at);
    free(writer->text);
    free(writer->settings);
    free(writer);
}

phg_status phg_writer_set_text(phg_writer *writer, const char *text)
{
    PHG_REQUIRE(writer != NULL && text != NULL);
    if (writer->has_header)
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "the header is already written: set its text before the first events");
    char *copy = NULL;
    PHG_TRY(PHG_COPY(copy, text, strlen(text) + 1));
    free(writer->text);
    writer->text = copy;
    return PHG_OK;
}

static phg_status flush_block(phg_writer *writer)
{
    const size_t length = writer->block.count;
    writer->block.count = 0;
    return phg_text_stream_write(&writer->stream, writer->block.at, length);
}

static phg_status need_header(phg_writer *writer)
{
    if (!phg_text_stream_is_open(&writer->stream))
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "this writer has finished its file, or has failed: make a new one");
    if (writer->has_header)
        return PHG_OK;
    phg_sink measure = phg_sink_of_buffer(NULL, 0);
    writer->format->write_header(&measure, &writer->source, writer->text);
    PHG_TRY(PHG_RESERVE(writer->block, measure.length + 1));
    phg_sink sink = phg_sink_of_buffer(writer->block.at, measure.length + 1);
    writer->format->write_header(&sink, &writer->source, writer->text);
    writer->block.count = sink.length;
    writer->has_header = true;
    return flush_block(writer);
}

phg_status phg_writer_write(phg_writer *writer, const phg_events *events)
{
    PHG_REQUIRE(writer != NULL && events != NULL);
    PHG_TRY(need_header(writer));
    PHG_TRY(PHG_RESERVE(writer->block, BLOCK_SIZE + PHG_RECORD_SIZE + events->rows * PHG_ROW_SIZE));
    for (size_t i = 0; i < events->count; i++) {
        const phg_record record = {&writer->source, events, i, ++writer->events};
        const char *end = writer->format->put(writer->block.at + writer->block.count, &record);
        writer->block.count = (size_t)(end - writer->block.at);
        if (writer->block.count >= BLOCK_SIZE)
            PHG_TRY(flush_block(writer));
    }
    return PHG_OK;
}

phg_status phg_writer_finish(phg_writer *writer)
{
    PHG_REQUIRE(writer != NULL);
    const char *footer = writer->format->footer;
    PHG_TRY(need_header(writer));
    PHG_TRY(flush_block(writer));
    PHG_TRY(phg_text_stream_write(&writer->stream, footer, strlen(footer)));
    return phg_text_stream_commit(&writer->stream);
}
