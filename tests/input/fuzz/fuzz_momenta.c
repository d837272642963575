/* A file of momenta. The amplitude must take every point that the reader does. */
#include <unistd.h>

#include "input/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static phg_amplitude *amplitude;
    if (!amplitude) {
        phg_run *run = NULL;
        EXPECT(phg_run_create(&run) == PHG_OK);
        EXPECT(phg_run_read_line(run, "process = z > e- e+") == PHG_OK);
        EXPECT(phg_run_make_amplitude(run, &amplitude) == PHG_OK);
        phg_run_destroy(run);
    }
    char path[] = "momenta-XXXXXX";
    const int file = mkstemp(path);
    EXPECT(file >= 0 && write(file, data, size) == (ssize_t)size && close(file) == 0);
    phg_reader *reader = NULL;
    EXPECT(phg_reader_create(phg_amplitude_process(amplitude), path, &reader) == PHG_OK);
    remove(path);
    enum { BATCH = 3 };
    double momenta[BATCH * 3 * 4];
    double squares[BATCH];
    size_t count = BATCH;
    while (count == BATCH && ACCEPTS(phg_reader_read(reader, BATCH, momenta, &count)))
        EXPECT(phg_amplitude_evaluate(amplitude, count, momenta, NULL, squares) == PHG_OK);
    phg_reader_destroy(reader);
    return 0;
}
