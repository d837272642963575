/* A saved state. The input is its parts, which get a right length and checksum around them, so that
 * they reach every call that loads, resumes or merges. The seeds are saved afresh at the start, and
 * the mutator brings them in. */
#include <zlib.h>

#include "input/fuzz/fuzz.h"

enum { HEADER = 24, CHECKSUM = 8, LARGEST = 1 << 17, MOST_SEEDS = 8 };

static const char CARD[] = "label(x) = e- mu-\nlabel(y) = e+ mu+\nprocess = z > x y\n"
                           "training = 1000\npoints = 1000\ncalibration = 100\n"
                           "histogram = pt(x) 2 0 50\n";
#define EVENTS "fuzz-state.lhe"

typedef struct {
    uint8_t at[LARGEST];
    size_t size;
} blob;

static blob seeds[MOST_SEEDS], partial_file;
static size_t seed_count;
static phg_run *run;

typedef struct {
    phg_integrator *integrator;
    phg_histogram *histogram;
    phg_generator *generator;
    phg_writer *writer;
    phg_events *events;
    int reports;
} job;

/* A forged state may ask for any number of points. */
static int limit_run(void *user_data, const phg_integrator *integrator)
{
    (void)integrator;
    return --((job *)user_data)->reports < 0;
}

static int limit_events(void *user_data, const phg_generator *generator)
{
    (void)generator;
    return limit_run(user_data, NULL);
}

static void start_job(job *j, int reports)
{
    *j = (job){.reports = reports};
    EXPECT(phg_run_make_integrator(run, &j->integrator) == PHG_OK);
    EXPECT(phg_run_make_histogram(run, 0, &j->histogram) == PHG_OK);
    EXPECT(phg_histogram_attach(j->histogram, j->integrator) == PHG_OK);
    EXPECT(phg_integrator_set_progress_callback(j->integrator, limit_run, j) == PHG_OK);
    EXPECT(phg_events_create(&j->events) == PHG_OK);
}

static bool add_generator(job *j)
{
    return ACCEPTS(phg_run_make_generator(run, j->integrator, &j->generator)) &&
           ACCEPTS(phg_generator_set_progress_callback(j->generator, limit_events, j));
}

static bool write_events(job *j)
{
    return ACCEPTS(phg_generator_fill(j->generator, 2, j->events)) &&
           (!j->writer || ACCEPTS(phg_writer_write(j->writer, j->events)));
}

static void end_job(job *j)
{
    phg_events_destroy(j->events);
    phg_writer_destroy(j->writer);
    phg_generator_destroy(j->generator);
    phg_histogram_destroy(j->histogram);
    phg_integrator_destroy(j->integrator);
}

static void keep_seed(const job *j, phg_state *state)
{
    EXPECT(!j || phg_integrator_save(j->integrator, state) == PHG_OK);
    EXPECT(!j || !j->generator || phg_generator_save(j->generator, state) == PHG_OK);
    EXPECT(!j || !j->writer || phg_writer_save(j->writer, state) == PHG_OK);
    blob *seed = &seeds[seed_count++];
    EXPECT(phg_state_write_buffer(state, LARGEST, seed->at) == PHG_OK);
    seed->size = phg_state_size(state);
}

/* A channel set; a run paused, and done; its generator paused; its file begun, and finished. */
static void make_seeds(phg_state *state)
{
    job j;
    start_job(&j, 0);
    EXPECT(phg_channelset_save(phg_integrator_channelset(j.integrator), state) == PHG_OK);
    keep_seed(NULL, state);
    EXPECT(phg_integrator_run(j.integrator) == PHG_ERROR_CANCELLED);
    keep_seed(&j, state);
    j.reports = INT32_MAX;
    EXPECT(phg_integrator_resume(j.integrator) == PHG_OK);
    keep_seed(&j, state);
    j.reports = 0;
    EXPECT(add_generator(&j) && phg_generator_prepare(j.generator) == PHG_ERROR_CANCELLED);
    keep_seed(&j, state);
    j.reports = INT32_MAX;
    EXPECT(phg_writer_create(j.generator, EVENTS, &j.writer) == PHG_OK && write_events(&j));
    keep_seed(&j, state);
    FILE *file = fopen(EVENTS ".partial", "rb");
    EXPECT(file != NULL);
    partial_file.size = fread(partial_file.at, 1, LARGEST, file);
    fclose(file);
    EXPECT(phg_writer_finish(j.writer) == PHG_OK);
    keep_seed(&j, state);
    end_job(&j);
}

static bool resume_file(job *j, const phg_state *state)
{
    FILE *file = fopen(EVENTS ".partial", "wb");
    EXPECT(file && fwrite(partial_file.at, partial_file.size, 1, file) == 1 && fclose(file) == 0);
    return ACCEPTS(phg_writer_create(j->generator, EVENTS, &j->writer)) &&
           ACCEPTS(phg_writer_load(j->writer, state));
}

/* Each of the next three returns whether the state has served. */
static bool resume(job *j, const phg_state *state)
{
    if (!ACCEPTS(phg_integrator_load(j->integrator, state)) ||
        !ACCEPTS(phg_integrator_resume(j->integrator)))
        return false;
    if (!phg_state_has_part(state, PHG_PART_GENERATOR))
        return true;
    return add_generator(j) && ACCEPTS(phg_generator_load(j->generator, state)) &&
           (!phg_state_has_part(state, PHG_PART_EVENT_FILE) || resume_file(j, state)) &&
           write_events(j);
}

static bool use_training(job *j, const phg_state *state)
{
    phg_channelset *channels = NULL;
    EXPECT(phg_run_make_channelset(run, &channels) == PHG_OK);
    if (ACCEPTS(phg_channelset_load(channels, state)))
        ACCEPTS(phg_channelset_adapt(channels));
    phg_channelset_destroy(channels);
    return ACCEPTS(phg_integrator_load_training(j->integrator, state)) &&
           ACCEPTS(phg_integrator_run(j->integrator)) &&
           (!phg_state_has_part(state, PHG_PART_GENERATOR) ||
            (add_generator(j) && ACCEPTS(phg_generator_load_training(j->generator, state)) &&
             write_events(j)));
}

static bool merge(job *j, const phg_state *state)
{
    phg_merger *merger = NULL;
    EXPECT(phg_merger_create(&merger) == PHG_OK);
    const bool has_served = ACCEPTS(phg_integrator_merge(j->integrator, state)) &&
                            ACCEPTS(phg_merger_add(merger, state, NULL)) &&
                            ACCEPTS(phg_merger_write(merger, j->integrator, "merged-" EVENTS));
    phg_merger_destroy(merger);
    return has_served;
}

static void put_word(uint8_t *to, uint64_t word)
{
    for (int i = 0; i < 8; i++)
        to[i] = (uint8_t)(word >> 8 * i);
}

/* Returns a bit for each use that the parts have served. */
static unsigned use_parts(const uint8_t *parts, size_t size, int reports)
{
    static bool (*const USES[])(job *, const phg_state *) = {resume, use_training, merge, NULL};
    static uint8_t file[HEADER + LARGEST + CHECKSUM];
    memcpy(file, seeds[0].at, HEADER);
    put_word(file + HEADER - 8, size);
    memcpy(file + HEADER, parts, size);
    put_word(file + HEADER + size, crc32_z(0, file, HEADER + size));
    phg_state *state = NULL;
    EXPECT(phg_state_create(&state) == PHG_OK);
    const bool is_read = ACCEPTS(phg_state_read_buffer(state, HEADER + size + CHECKSUM, file));
    unsigned served = 0;
    for (size_t i = 0; is_read && USES[i]; i++) {
        job j;
        start_job(&j, reports);
        served |= (unsigned)USES[i](&j, state) << i;
        end_job(&j);
    }
    phg_state_destroy(state);
    return served;
}

static void remove_files(void)
{
    remove(EVENTS);
    remove(EVENTS ".partial");
    remove("merged-" EVENTS);
}

/* Unaltered, the seeds must get through all uses, or the fuzzing would stay at the surface. */
static void start(void)
{
    phg_state *state = NULL;
    EXPECT(atexit(remove_files) == 0 && phg_state_create(&state) == PHG_OK);
    EXPECT(phg_run_create(&run) == PHG_OK && phg_run_read_text(run, NULL, CARD) == PHG_OK);
    make_seeds(state);
    phg_state_destroy(state);
    unsigned served = 0;
    for (const blob *seed = seeds; seed < seeds + seed_count; seed++)
        served |= use_parts(seed->at + HEADER, seed->size - HEADER - CHECKSUM, INT32_MAX);
    EXPECT(served == 7);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { REPORTS = 8 };
    if (!run)
        start();
    if (size <= LARGEST)
        use_parts(data, size, REPORTS);
    return 0;
}

/* NOLINTBEGIN(readability-identifier-naming): libFuzzer's names */
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most) __attribute__((weak));
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned random);

/* Most changes of the length only spoil the framing, so half of the mutations keep it. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned random)
{
    enum { RARELY = 16, WINDOW = 16 };
    const blob *seed = &seeds[random / RARELY % seed_count];
    const size_t parts = seed->size - HEADER - CHECKSUM;
    if (random % RARELY == 0 && parts <= most) {
        memcpy(data, seed->at + HEADER, parts);
        return parts;
    }
    if (random % 2 == 0 || size <= WINDOW)
        return LLVMFuzzerMutate(data, size, most);
    LLVMFuzzerMutate(data + random / 2 % (size - WINDOW), WINDOW, WINDOW);
    return size;
}
/* NOLINTEND(readability-identifier-naming) */
