#include "support/grid.h"

#include <math.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/text.h"
#include "support/support.h"

const int TOY_PDGS[TOY_FLAVOURS] = {-5, -4, -3, -2, -1, 21, 1, 2, 3, 4, 5};

/* The knots in x are evenly spaced in ln x up to X_BEND, and in x beyond it. */
enum { SMALL_X_KNOTS = 50, X_KNOTS = 130, LOW_Q_KNOTS = 5, Q_KNOTS = 25, INFO_FILE = -1 };
static const double X_BEND = 0.1;

double toy_xf(int pdg, double x, double q)
{
    /* The sizes of the sea and of the valence, in the order of TOY_PDGS. */
    static const double SEA[] = {0.02, 0.04, 0.07, 0.11, 0.14, 1.6, 0.14, 0.11, 0.08, 0.045, 0.025};
    static const double VALENCE[] = {0, 0, 0, 0, 0, 0, 1.1, 2.2, 0, 0, 0};
    const double evolution = log(q / TOY_Q_MIN) / 10;
    for (int i = 0; i < TOY_FLAVOURS; i++)
        if (TOY_PDGS[i] == pdg)
            return (SEA[i] * pow(x, -0.15 - 0.1 * evolution) * (1 - x) + VALENCE[i] * sqrt(x)) *
                   pow(1 - x, 3 + evolution);
    return 0;
}

double toy_alpha_s(double q)
{
    return 1 / (1 / 0.13 + 23 / (6 * M_PI) * log(q / 91.188));
}

static double between(double low, double high, int step, int steps)
{
    return step == steps ? high : low * pow(high / low, (double)step / steps);
}

static double x_knot(int i)
{
    if (i >= SMALL_X_KNOTS)
        return 1 - (1 - X_BEND) * (X_KNOTS - 1 - i) / (X_KNOTS - 1 - SMALL_X_KNOTS);
    /* The steps shrink towards the bend, to join those beyond it. */
    const double rest = 1 - (double)i / SMALL_X_KNOTS;
    return i == 0 ? TOY_X_MIN : X_BEND * pow(TOY_X_MIN / X_BEND, rest * (0.4 + 0.6 * rest));
}

static double q_knot(int i)
{
    return i < LOW_Q_KNOTS
               ? between(TOY_Q_MIN, TOY_Q_JOIN, i, LOW_Q_KNOTS - 1)
               : between(TOY_Q_JOIN, TOY_Q_MAX, i - LOW_Q_KNOTS, Q_KNOTS - LOW_Q_KNOTS - 1);
}

/* In the "C" locale, whichever the test has set. */
static void print_number(FILE *file, double value, const char *after)
{
    char text[32];
    phg_format(text, sizeof text, "%.10e", value);
    fprintf(file, "%s%s", text, after);
}

static void write_subgrid(FILE *file, int member, int first, int end)
{
    for (int ix = 0; ix < X_KNOTS; ix++)
        print_number(file, x_knot(ix), ix + 1 < X_KNOTS ? " " : "\n");
    for (int iq = first; iq < end; iq++)
        print_number(file, q_knot(iq), iq + 1 < end ? " " : "\n");
    for (int k = 0; k < TOY_FLAVOURS; k++)
        fprintf(file, "%d%s", TOY_PDGS[k], k + 1 < TOY_FLAVOURS ? " " : "\n");
    for (int ix = 0; ix < X_KNOTS; ix++)
        for (int iq = first; iq < end; iq++)
            for (int k = 0; k < TOY_FLAVOURS; k++)
                print_number(file, (member + 1) * toy_xf(TOY_PDGS[k], x_knot(ix), q_knot(iq)),
                             k + 1 < TOY_FLAVOURS ? " " : "\n");
    fputs("---\n", file);
}

static void write_info(FILE *file, const char *more_info)
{
    enum { KNOTS = 100 };
    fprintf(file,
            "SetDesc: A toy proton\nFormat: lhagrid1\nSetIndex: %d\nNumMembers: %d\n"
            "Particle: 2212\nFlavors: [-5, -4, -3, -2, -1, 21, 1, 2, 3, 4, 5]\n"
            "AlphaS_Type: ipol\nAlphaS_Qs: [",
            TOY_LHAPDF_ID, TOY_MEMBERS);
    for (int i = 0; i <= KNOTS; i++)
        print_number(file, between(TOY_Q_MIN, TOY_Q_MAX, i, KNOTS), i < KNOTS ? ", " : "]\n");
    fputs("AlphaS_Vals: [", file);
    for (int i = 0; i <= KNOTS; i++)
        print_number(file, toy_alpha_s(between(TOY_Q_MIN, TOY_Q_MAX, i, KNOTS)),
                     i < KNOTS ? ", " : "]\n");
    fputs(more_info ? more_info : "", file);
}

enum { PATH_SIZE = 512 };

static const char *path_of(const char *name, int member, char *path)
{
    if (member == INFO_FILE)
        phg_format(path, PATH_SIZE, "%s/%s.info", name, name);
    else
        phg_format(path, PATH_SIZE, "%s/%s_%04d.dat", name, name, member);
    return path;
}

void write_toy_set(const char *name, const char *more_info)
{
    assert_int_equal(mkdir(name, 0777), 0);
    for (int member = INFO_FILE; member < TOY_MEMBERS; member++) {
        char path[PATH_SIZE];
        FILE *file = fopen(path_of(name, member, path), "w");
        assert_non_null(file);
        if (member == INFO_FILE) {
            write_info(file, more_info);
        } else {
            fprintf(file, "PdfType: %s\nFormat: lhagrid1\n---\n", member ? "replica" : "central");
            write_subgrid(file, member, 0, LOW_Q_KNOTS);
            write_subgrid(file, member, LOW_Q_KNOTS, Q_KNOTS);
        }
        assert_int_equal(fclose(file), 0);
    }
}

void remove_toy_set(const char *name)
{
    for (int member = INFO_FILE; member < TOY_MEMBERS; member++) {
        char path[PATH_SIZE];
        assert_int_equal(unlink(path_of(name, member, path)), 0);
    }
    assert_int_equal(rmdir(name), 0);
}
