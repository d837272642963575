/* Files are written under a hidden name in their own folder, flushed to the disk, and renamed. */
#include "core/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <float.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/memory.h"

/* Other threads, and processes that were killed, may hold hidden names: so many are tried. */
enum { HIDDEN_NAMES = 10000, HIDDEN_NAME_SIZE = 64 };

static phg_status cannot_write(const char *path, int error)
{
    char reason[128] = "";
    if (strerror_r(error, reason, sizeof reason) != 0)
        phg_format(reason, sizeof reason, "error %d", error);
    const bool is_full = error == ENOSPC || error == EDQUOT || error == EFBIG;
    return PHG_FAIL(error == ENOMEM ? PHG_ERROR_MEMORY : PHG_ERROR_FILE,
                    "cannot write \"%.*s\": %s; %s", PHG_SPAN_ARGUMENTS(phg_span_of(path)), reason,
                    is_full           ? "free some space, or write to another disk"
                    : error == ENOENT ? "make its folder first"
                                      : "choose a file and a folder that may be written");
}

static phg_status find_target(const char *path, const struct stat *earlier, phg_sink *sink)
{
    if (!earlier)
        return PHG_COPY(sink->path, path, strlen(path) + 1);
    if (!S_ISREG(earlier->st_mode))
        return PHG_FAIL(PHG_ERROR_FILE,
                        "cannot write \"%.*s\": it is a folder, a pipe or a device; name a file",
                        PHG_SPAN_ARGUMENTS(phg_span_of(path)));
    /* Renaming would replace even a file that is protected against writing. */
    if (access(path, W_OK) == 0)
        sink->path = realpath(path, NULL);
    return sink->path ? PHG_OK : cannot_write(path, errno);
}

/* Not mkstemp(), whose file only its owner can read, whatever the umask. */
static phg_status open_partial(const struct stat *earlier, phg_sink *sink)
{
    const char *slash = strrchr(sink->path, '/');
    const size_t folder = slash ? (size_t)(slash - sink->path) + 1 : 0;
    PHG_TRY(PHG_NEW(sink->partial, folder + HIDDEN_NAME_SIZE));
    memcpy(sink->partial, sink->path, folder);
    int descriptor = -1;
    for (int attempt = 0; attempt < HIDDEN_NAMES; attempt++) {
        phg_format(sink->partial + folder, HIDDEN_NAME_SIZE, ".phegas-%ld-%d.partial",
                   (long)getpid(), attempt);
        descriptor = open(sink->partial, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST)
            break;
    }
    if (descriptor < 0)
        return cannot_write(sink->path, errno);
    if (earlier)
        (void)fchmod(descriptor, earlier->st_mode & 0777); /* some disks have no permissions */
    sink->file = fdopen(descriptor, "w");
    if (sink->file)
        return PHG_OK;
    const int error = errno;
    close(descriptor);
    unlink(sink->partial);
    return cannot_write(sink->path, error);
}

phg_status phg_sink_open(const char *path, phg_sink *sink)
{
    *sink = (phg_sink){0};
    struct stat found;
    const struct stat *earlier = stat(path, &found) == 0 ? &found : NULL;
    if (!earlier && errno != ENOENT)
        return cannot_write(path, errno);
    phg_status status = find_target(path, earlier, sink);
    if (status == PHG_OK)
        status = open_partial(earlier, sink);
    if (status != PHG_OK)
        phg_sink_discard(sink);
    return status;
}

phg_sink phg_sink_of_buffer(char *buffer, size_t size)
{
    if (size)
        buffer[0] = '\0';
    return (phg_sink){.buffer = buffer, .size = size};
}

/* Call with whether a system call has just failed. */
static void note_failure(phg_sink *sink, bool failed)
{
    if (failed && !sink->error)
        sink->error = errno ? errno : EIO;
}

void phg_sink_write(phg_sink *sink, const void *bytes, size_t count)
{
    if (sink->error)
        return;
    if (sink->file) {
        note_failure(sink, fwrite(bytes, 1, count, sink->file) != count);
    } else if (sink->length + 1 < sink->size) {
        const size_t room = sink->size - sink->length - 1;
        const size_t kept = count < room ? count : room;
        memcpy(sink->buffer + sink->length, bytes, kept);
        sink->buffer[sink->length + kept] = '\0';
    }
    sink->length += count;
}

void phg_sink_print(phg_sink *sink, const char *format, ...)
{
    char line[PHG_SINK_LINE + 2];
    va_list arguments;
    va_start(arguments, format);
    const size_t length = phg_format_list(line, sizeof line, format, arguments);
    va_end(arguments);
    if (length > PHG_SINK_LINE && !sink->error)
        sink->error = EOVERFLOW;
    phg_sink_write(sink, line, length);
}

void phg_sink_print_exactly(phg_sink *sink, double number)
{
    char text[32];
    double read = 0;
    phg_format(text, sizeof text, "%.*g", DBL_DIG, number);
    if (!phg_span_number(phg_span_of(text), &read) || read != number)
        phg_format(text, sizeof text, "%.*g", DBL_DECIMAL_DIG, number);
    phg_sink_write(sink, text, strlen(text));
}

phg_status phg_sink_commit(phg_sink *sink)
{
    /* Some disks tell that they are full only when the file is flushed or closed. */
    note_failure(sink, fflush(sink->file) != 0);
    note_failure(sink, fsync(fileno(sink->file)) != 0 && errno != EINVAL);
    note_failure(sink, fclose(sink->file) != 0);
    sink->file = NULL;
    note_failure(sink, !sink->error && rename(sink->partial, sink->path) != 0);
    if (sink->error)
        unlink(sink->partial);
    const phg_status status = sink->error ? cannot_write(sink->path, sink->error) : PHG_OK;
    phg_sink_discard(sink);
    return status;
}

void phg_sink_discard(phg_sink *sink)
{
    if (sink->file) {
        (void)fclose(sink->file);
        unlink(sink->partial);
    }
    free(sink->partial);
    free(sink->path);
    *sink = (phg_sink){0};
}
