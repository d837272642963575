/* phegas me: |M|^2, exactly summed, for the momenta on standard input. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "command.h"

/* Enough points for the cost of a call not to count. */
enum { BATCH = 256 };

/* As a share of the total energy. It lets momenta through that were printed with six digits, and
 * stops those that were made for another order of the legs or of the components, or for another
 * mass of any weight. */
static const double KINEMATIC_TOLERANCE = 1e-5;

static const char BLANKS[] = " \t\n\v\f\r";
static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";

#define AT_LINE "standard input:%zu: "

typedef struct {
    const job *work;
    size_t legs;
    char *line; /* of getline() */
    size_t capacity, line_number;
    double *momenta; /* [BATCH][legs][4] */
    size_t count;    /* of the points that wait there */
} reader;

/* Sets `*found` to how many numbers the line has, and writes those that fit into a point. */
static outcome read_numbers(const reader *r, const char *text, double *point, size_t *found)
{
    for (text += strspn(text, BLANKS); *text; text += strspn(text, BLANKS)) {
        const int length = (int)strcspn(text, BLANKS);
        char *end = NULL;
        const double number = strtod(text, &end);
        if (end != text + length || !isfinite(number))
            return complain(
                BAD_INPUT, AT_LINE "'%.*s' is not a finite number%s", r->line_number,
                length < 40 ? length : 40, text,
                *end == ',' ? ": write decimals with a point, and blanks between numbers" : "");
        if (*found < 4 * r->legs)
            point[*found] = number;
        ++*found;
        text = end;
    }
    return DONE;
}

static outcome check_kinematics(const reader *r, const double *point)
{
    const phg_process *process = r->work->process;
    const size_t incoming = phg_process_incoming_count(process);
    const double allowed = KINEMATIC_TOLERANCE * fabs(point[0] + (incoming == 2 ? point[4] : 0));
    double excess[4] = {0};
    for (size_t leg = 0; leg < r->legs; leg++) {
        const double *p = point + 4 * leg;
        const double mass = phg_process_leg_mass(process, leg);
        const double energy = hypot(hypot(p[1], p[2]), hypot(p[3], mass));
        if (fabs(p[0] - energy) > allowed)
            return complain(BAD_INPUT,
                            AT_LINE
                            "leg %zu is off shell: its energy is %.9g, but its momentum and "
                            "the card's mass of %g give %.9g; the order is E px py pz",
                            r->line_number, leg + 1, p[0], mass, energy);
        for (size_t i = 0; i < 4; i++)
            excess[i] += leg < incoming ? -p[i] : p[i];
    }
    if (hypot(hypot(excess[0], excess[1]), hypot(excess[2], excess[3])) > allowed)
        return complain(BAD_INPUT,
                        AT_LINE
                        "momentum is not conserved: outgoing minus incoming is (%.3g, %.3g, "
                        "%.3g, %.3g); give the incoming legs first, with physical momenta",
                        r->line_number, excess[0], excess[1], excess[2], excess[3]);
    return DONE;
}

/* Adds the point on the line that was read, if it has one, to the batch. */
static outcome take_line(reader *r, size_t length)
{
    char *text = r->line;
    if (memchr(text, '\0', length))
        return complain(BAD_INPUT,
                        AT_LINE
                        "zero bytes, as UTF-16 and binary files have them: save the momenta "
                        "as UTF-8 text",
                        r->line_number);
    if (strncmp(text, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        text += strlen(BYTE_ORDER_MARK);
    text[strcspn(text, "#")] = '\0';
    double *point = r->momenta + 4 * r->legs * r->count;
    size_t found = 0;
    STEP(read_numbers(r, text, point, &found));
    if (found == 0)
        return DONE;
    if (found != 4 * r->legs)
        return complain(BAD_INPUT, AT_LINE "%zu numbers, but %s needs %zu: E px py pz for each leg",
                        r->line_number, found, phg_process_text(r->work->process), 4 * r->legs);
    STEP(check_kinematics(r, point));
    r->count++;
    return DONE;
}

static outcome print_batch(reader *r)
{
    double squares[BATCH];
    COMPUTE(phg_amplitude_evaluate(r->work->amplitude, r->count, r->momenta, NULL, squares));
    for (size_t i = 0; i < r->count; i++)
        printf("%.16e\n", squares[i]);
    r->count = 0;
    /* main() says why. */
    return ferror(stdout) ? RUN_FAILED : DONE;
}

/* The points before a bad line still get their values. */
static outcome answer_all(reader *r)
{
    /* Somebody who types wants each answer at once. */
    const size_t batch = isatty(STDIN_FILENO) ? 1 : BATCH;
    outcome reading = DONE;
    while (reading == DONE) {
        const ssize_t length = getline(&r->line, &r->capacity, stdin);
        if (length < 0) {
            if (!feof(stdin))
                reading = complain(RUN_FAILED, "cannot read standard input: %s", strerror(errno));
            break;
        }
        r->line_number++;
        reading = take_line(r, (size_t)length);
        if (r->count == batch)
            STEP(print_batch(r));
    }
    STEP(r->count ? print_batch(r) : DONE);
    return reading;
}

outcome command_me(job *work)
{
    STEP(require_subprocess(work, "me"));
    SET_UP(phg_run_make_amplitude(work->card, &work->amplitude));
    COMPUTE(phg_amplitude_prepare(work->amplitude, PHG_SUMS_EXACT, NULL));
    reader r = {.work = work, .legs = phg_process_leg_count(work->process)};
    r.momenta = calloc(4 * r.legs * BATCH, sizeof *r.momenta);
    const outcome result = r.momenta ? answer_all(&r) : out_of_memory();
    free(r.momenta);
    free(r.line);
    return result;
}
