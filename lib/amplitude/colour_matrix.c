/* The exact colour sum, |M|^2 = sum C_kl A_k A_l*, with C factorised once as R^T R.
 *
 * Summing T^a_ij T^a_kl = (d_il d_kj - d_ij d_kl/N)/2 over each gluon turns the product of two
 * flows into powers of N, one for each closed loop. Gluons alone are written in the (n - 2)! nested
 * commutators Tr 1 [s_3, [... [s_n, 2]]] of Del Duca, Dixon and Maltoni (Nucl. Phys. B571, 51),
 * whose coefficients are the traces in which 2 is followed by 1. There the 1/N drops out.
 */
#include <math.h>
#include <string.h>

#include <gsl/gsl_linalg.h>

#include "amplitude/colour.h"

/* With many legs the flows are not independent for N = 3. A pivot below this share of the first is
 * such a relation: true ones are above 1e-6, and rounding leaves 1e-14. */
static const double NULL_PIVOT = 1e-11;

typedef struct {
    phg_legset gluons, rows; /* `rows` are the legs at which a chain of matrices starts */
    phg_catalog pairs;
    PHG_ARRAY(double) overlaps;
    size_t size;
    double *matrix;
    size_t *order;
    uint32_t *old_partials;
} builder;

/* Joins the neighbours of a leg to each other. */
static phg_flow bypass(phg_flow flow, int leg)
{
    int before = 0;
    while (phg_flow_next(flow, before) != leg)
        before++;
    const int after = phg_flow_next(flow, leg);
    return flow ^ phg_flow_link(before, leg) ^ phg_flow_link(leg, after) ^
           phg_flow_link(before, after);
}

/* N to the number of loops that `a` closes with the conjugate of `b`. */
static double loops(phg_flow a, phg_flow b, phg_legset sources)
{
    int before[PHG_MAX_LEGS] = {0};
    PHG_FOR_EACH_LEG (leg, sources)
        before[phg_flow_next(b, leg)] = leg;
    double value = 1;
    while (sources) {
        value *= PHG_COLOURS;
        for (int leg = phg_legset_lowest(sources); sources & phg_leg(leg);
             leg = before[phg_flow_next(a, leg)])
            sources ^= phg_leg(leg);
    }
    return value;
}

/* The product of two flows with quarks, in which the gluons `open` are still to be summed. */
static double chain_overlap(phg_flow a, phg_flow b, phg_legset sources, phg_legset open)
{
    if (!open)
        return loops(a, b, sources);
    const int leg = phg_legset_lowest(open);
    open ^= phg_leg(leg);
    return 0.5 * (chain_overlap(a, b, sources, open) -
                  chain_overlap(bypass(a, leg), bypass(b, leg), sources ^ phg_leg(leg), open) /
                      PHG_COLOURS);
}

/* The gluons in the order of their chains, or of their trace from the first gluon on. */
static int gluon_order(const builder *b, phg_flow flow, int *order)
{
    const int count = phg_legset_size(b->gluons);
    int found = 0;
    PHG_FOR_EACH_LEG (start, b->rows ? b->rows : b->gluons)
        for (int leg = start; leg >= 0 && found < count; leg = phg_flow_next(flow, leg))
            if (b->gluons & phg_leg(leg))
                order[found++] = leg;
    return count;
}

/* One trace of a nested commutator: the bits of `right` say which gluons go to the right. */
static phg_flow commutator_term(const int *order, int count, phg_legset right)
{
    int head = order[count - 1];
    int tail = head;
    phg_flow flow = 0;
    for (int i = count - 2; i > 0; i--)
        if (right & phg_leg(i - 1)) {
            flow |= phg_flow_link(tail, order[i]);
            tail = order[i];
        } else {
            flow |= phg_flow_link(order[i], head);
            head = order[i];
        }
    return flow | phg_flow_link(order[0], head) | phg_flow_link(tail, order[0]);
}

static double commutator_overlap(const builder *b, phg_flow first, phg_flow second)
{
    int orders[2][PHG_MAX_LEGS] = {{0}};
    const int count = gluon_order(b, first, orders[0]);
    gluon_order(b, second, orders[1]);
    double sum = 0;
    for (phg_legset i = 0; i < phg_leg(count) / 4; i++) {
        const phg_flow left = commutator_term(orders[0], count, i);
        for (phg_legset j = 0; j < phg_leg(count) / 4; j++)
            sum += (phg_legset_size(i ^ j) % 2 ? -1 : 1) *
                   loops(left, commutator_term(orders[1], count, j), b->gluons);
    }
    return ldexp(sum, -count);
}

/* The product of two flows depends only on their relative order of gluons, so it is computed once
 * for each, under names that put the first flow's gluons in rising order. */
static phg_status overlap(builder *b, phg_flow first, phg_flow second, double *value)
{
    int order[PHG_MAX_LEGS] = {0};
    int name[PHG_MAX_LEGS];
    for (int leg = 0; leg < PHG_MAX_LEGS; leg++)
        name[leg] = leg;
    int position = 0;
    gluon_order(b, first, order);
    PHG_FOR_EACH_LEG (leg, b->gluons)
        name[order[position++]] = leg;
    phg_flow renamed[2] = {0, 0};
    PHG_FOR_EACH_LEG (leg, b->gluons | b->rows) {
        renamed[0] |= phg_flow_link(name[leg], name[phg_flow_next(first, leg)]);
        renamed[1] |= phg_flow_link(name[leg], name[phg_flow_next(second, leg)]);
    }
    uint32_t key[4];
    memcpy(key, renamed, sizeof key);
    int number = 0;
    PHG_TRY(phg_catalog_add(&b->pairs, key, PHG_COUNT_OF(key), &number));
    if (number == (int)b->overlaps.count)
        PHG_TRY(PHG_PUSH(b->overlaps,
                         b->gluons && !b->rows
                             ? commutator_overlap(b, first, second)
                             : chain_overlap(first, second, b->gluons | b->rows, b->gluons)));
    *value = b->overlaps.at[number];
    return PHG_OK;
}

static phg_status fill_matrix(builder *b, const phg_flow_share *shares, size_t count, double scale)
{
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j <= i; j++) {
            double value = 0;
            PHG_TRY(overlap(b, shares[i].flow, shares[j].flow, &value));
            value *= scale * shares[i].factor * shares[j].factor;
            b->matrix[shares[i].partial * b->size + shares[j].partial] += value;
            if (j < i)
                b->matrix[shares[j].partial * b->size + shares[i].partial] += value;
        }
    return PHG_OK;
}

/* Leaves L D L^T of the matrix with a unit diagonal, whose norms go to `norms`. The partials carry
 * couplings of very different sizes, and this keeps those out of the pivots. */
static void decompose(builder *b, double *norms)
{
    const size_t n = b->size;
    for (size_t i = 0; i < n; i++)
        norms[i] = sqrt(fmax(b->matrix[i * n + i], 0));
    for (size_t i = 0; i < n * n; i++)
        b->matrix[i] =
            norms[i / n] * norms[i % n] > 0 ? b->matrix[i] / (norms[i / n] * norms[i % n]) : 0;
    gsl_matrix_view view = gsl_matrix_view_array(b->matrix, n, n);
    gsl_permutation pivots = {n, b->order};
    gsl_linalg_pcholesky_decomp(&view.matrix, &pivots);
}

static phg_status store_factor(const builder *b, const double *norms, phg_tape *tape)
{
    const size_t n = b->size;
    while (tape->rank < n && b->matrix[tape->rank * (n + 1)] > NULL_PIVOT)
        tape->rank++;
    PHG_TRY(PHG_NEW(tape->factor, (tape->rank + PHG_COLOUR_ROWS) * n));
    double *next = tape->factor;
    for (size_t first = 0; first < tape->rank; first += PHG_COLOUR_ROWS)
        for (size_t column = first; column < n; column++)
            for (size_t row = first; row < first + PHG_COLOUR_ROWS; row++, next++)
                if (row < tape->rank && row <= column)
                    *next = sqrt(b->matrix[row * (n + 1)]) * norms[b->order[column]] *
                            (row == column ? 1 : b->matrix[column * n + row]);
    for (size_t i = 0; i < n; i++)
        tape->partials[i] = b->old_partials[b->order[i]];
    tape->operations += 2 * (double)(next - tape->factor) * (double)tape->columns;
    return PHG_OK;
}

static phg_status factorise(builder *b, const phg_flow_share *shares, size_t count, double scale,
                            phg_tape *tape)
{
    /* One more row, for the norms. */
    PHG_TRY(PHG_NEW(b->matrix, (b->size + 1) * b->size));
    PHG_TRY(PHG_NEW(b->order, b->size));
    PHG_TRY(PHG_COPY(b->old_partials, tape->partials, b->size));
    PHG_TRY(fill_matrix(b, shares, count, scale));
    double *norms = b->matrix + b->size * b->size;
    if (b->size > 0)
        decompose(b, norms);
    tape->colour_workspace = (uint32_t)tape->memory;
    tape->memory += 2 * b->size;
    return store_factor(b, norms, tape);
}

phg_status phg_colour_factorise(const phg_legs *legs, const phg_flow_share *shares, size_t count,
                                double scale, phg_tape *tape)
{
    builder b = {.gluons = phg_legs_of_colour(legs, PHG_OCTET),
                 .rows = phg_legs_of_colour(legs, PHG_ANTITRIPLET),
                 .size = tape->partial_count};
    const phg_status status = factorise(&b, shares, count, scale, tape);
    phg_catalog_free(&b.pairs);
    free(b.overlaps.at);
    free(b.matrix);
    free(b.order);
    free(b.old_partials);
    return status;
}
