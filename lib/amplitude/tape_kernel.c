/* Runs a tape, and squares its partial amplitudes. */
#include "amplitude/kernels.h"

INLINE vec sum_of_squares(const vec *values, size_t count)
{
    /* Two sums, so that an addition need not wait for the one before. */
    vec even = {0};
    vec odd = {0};
    for (size_t i = 0; i + 1 < count; i += 2) {
        even += values[i] * values[i];
        odd += values[i + 1] * values[i + 1];
    }
    return even + odd + (count % 2 ? values[count - 1] * values[count - 1] : splat(0));
}

/* |factor x amplitudes|^2 for the two columns of `pairs`[partials][2]. */
INLINE vec apply_factor(const phg_tape *tape, const vec *pairs)
{
    const double *factor = tape->factor;
    vec total[2] = {{0}, {0}};
    for (size_t first = 0; first < tape->rank; first += PHG_COLOUR_ROWS) {
        vec sums[PHG_COLOUR_ROWS][2] = {{{0}}};
        for (size_t k = first; k < tape->partial_count; k++, factor += PHG_COLOUR_ROWS) {
#pragma GCC unroll 8
            for (int row = 0; row < PHG_COLOUR_ROWS; row++) {
                sums[row][0] += factor[row] * pairs[2 * k];
                sums[row][1] += factor[row] * pairs[2 * k + 1];
            }
        }
#pragma GCC unroll 8
        for (int row = 0; row < PHG_COLOUR_ROWS; row++) {
            total[0] += sums[row][0] * sums[row][0];
            total[1] += sums[row][1] * sums[row][1];
        }
    }
    return total[0] + total[1];
}

/* The colour sum of the columns from `first` to before `end`. */
static vec colour_sum(const phg_tape *tape, vec *memory, size_t first, size_t end)
{
    if (tape->partial_count == 1)
        return tape->factor[0] * tape->factor[0] *
               sum_of_squares(memory + tape->partials[0] + first, end - first);
    vec *pairs = memory + tape->colour_workspace;
    vec total = {0};
    for (size_t column = first; column < end; column += 2) {
        for (size_t k = 0; k < tape->partial_count; k++) {
            const vec *from = memory + tape->partials[k] + column;
            pairs[2 * k] = from[0];
            pairs[2 * k + 1] = column + 1 < end ? from[1] : splat(0);
        }
        total += apply_factor(tape, pairs);
    }
    return total;
}

void PHG_KERNEL(phg_run_tape)(const phg_tape *tape, double *memory, const phg_tape_input *input,
                              double *results)
{
    vec *vectors = (vec *)memory;
    const vec made = PHG_KERNEL(phg_load_inputs)(tape, vectors, input);
    PHG_KERNEL(phg_run_calls)(tape, vectors, load_lanes(input->alpha_s, 1, input->used));
    const size_t width = phg_tape_width(tape);
    for (size_t k = 0; k < width; k++) {
        vec square = {0};
        if (tape->states)
            square = colour_sum(tape, vectors, k * tape->columns / width,
                                (k + 1) * tape->columns / width);
        else if (tape->factor)
            square = colour_sum(tape, vectors, 0, tape->columns);
        else if (k < tape->partial_count)
            square = tape->weights[k] * sum_of_squares(vectors + tape->partials[k], tape->columns);
        store_lanes(made * square, results + k, width, input->used);
    }
}
