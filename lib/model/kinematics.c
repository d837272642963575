#include "model/kinematics.h"

#include <math.h>

/* E^2 - p^2 may miss the squared mass by this part of E^2, as it does when momenta were printed
 * with eight digits or kept in single precision. */
static const double INCOMING_OFF_SHELL = 1e-6;

static phg_status check_finite(int legs, const double *point, int first_leg)
{
    static const char *const COMPONENTS[] = {"E", "px", "py", "pz"};
    for (int i = 0; i < 4 * legs; i++)
        if (!islessequal(fabs(point[i]), PHG_LARGEST_MOMENTUM))
            return PHG_FAIL(PHG_ERROR_ARGUMENT,
                            "leg %d has %s = %g: momenta must be finite, and within %g GeV",
                            first_leg + i / 4, COMPONENTS[i % 4], point[i], PHG_LARGEST_MOMENTUM);
    return PHG_OK;
}

bool phg_point_was_made(const phg_legs *legs, const double *point)
{
    for (int i = 4 * legs->incoming; i < 4 * legs->count; i++)
        if (point[i] != 0)
            return true;
    return false;
}

phg_status phg_check_kinematics(const phg_legs *legs, const double *point, int first_leg)
{
    PHG_TRY(check_finite(legs->count, point, first_leg));
    if (!phg_point_was_made(legs, point))
        return PHG_OK;
    double allowed = 0;
    for (size_t leg = 0; leg < (size_t)legs->count; leg++)
        allowed += PHG_KINEMATIC_TOLERANCE * fabs(point[4 * leg]) / 2;
    double excess[4] = {0};
    for (int leg = 0; leg < legs->count; leg++) {
        const double *p = point + 4 * (size_t)leg;
        const double mass = legs->at[leg].mass;
        const double energy = sqrt(p[1] * p[1] + p[2] * p[2] + p[3] * p[3] + mass * mass);
        if (fabs(fabs(p[0]) - energy) > allowed)
            return PHG_FAIL(PHG_ERROR_ARGUMENT,
                            "leg %d is off shell: its energy is %.9g, but its momentum and the "
                            "mass %g of %s give %.9g; the order is E px py pz",
                            first_leg + leg, p[0], mass, legs->at[leg].name, energy);
        for (size_t i = 0; i < 4; i++)
            excess[i] += leg < legs->incoming ? -p[i] : p[i];
    }
    if (hypot(hypot(excess[0], excess[1]), hypot(excess[2], excess[3])) > allowed)
        return PHG_FAIL(PHG_ERROR_ARGUMENT,
                        "momentum is not conserved: outgoing minus incoming is (%.3g, %.3g, %.3g, "
                        "%.3g); give the incoming legs first, with physical momenta",
                        excess[0], excess[1], excess[2], excess[3]);
    return PHG_OK;
}

static bool is_on_shell(const double *p, double mass)
{
    const double excess = p[0] * p[0] - p[1] * p[1] - p[2] * p[2] - p[3] * p[3] - mass * mass;
    return p[0] > 0 && fabs(excess) <= INCOMING_OFF_SHELL * p[0] * p[0];
}

phg_status phg_check_incoming(const phg_legs *legs, const double *point)
{
    PHG_TRY(check_finite(legs->incoming, point, 0));
    for (int leg = 0; leg < legs->incoming; leg++) {
        const double *p = point + 4 * (size_t)leg;
        const double mass = legs->at[leg].mass;
        if (!is_on_shell(p, mass))
            return PHG_FAIL(PHG_ERROR_ARGUMENT,
                            "leg %d has the momentum (%g, %g, %g, %g): it must be that of %s, with "
                            "E > 0 and the mass %g",
                            leg, p[0], p[1], p[2], p[3], legs->at[leg].name, mass);
    }
    return PHG_OK;
}

/* One quick pass, which nearly every good point survives, and no bad one. */
static bool is_surely_physical(const phg_legs *legs, const double *point)
{
    double excess[4] = {0};
    for (int leg = 0; leg < legs->count; leg++) {
        const double *p = point + 4 * (size_t)leg;
        if (!islessequal(fabs(p[0]) + fabs(p[1]) + fabs(p[2]) + fabs(p[3]), PHG_LARGEST_MOMENTUM) ||
            !is_on_shell(p, legs->at[leg].mass))
            return false;
        const double sign = leg < legs->incoming ? -1 : 1;
        for (size_t i = 0; i < 4; i++)
            excess[i] += sign * p[i];
    }
    return fabs(excess[0]) + fabs(excess[1]) + fabs(excess[2]) + fabs(excess[3]) <=
           PHG_KINEMATIC_TOLERANCE / 2 * point[0];
}

phg_status phg_check_physical(const phg_legs *legs, const double *point)
{
    if (is_surely_physical(legs, point))
        return PHG_OK;
    PHG_TRY(phg_check_incoming(legs, point));
    PHG_TRY(phg_check_kinematics(legs, point, 0));
    for (int leg = legs->incoming; leg < legs->count; leg++)
        if (point[4 * (size_t)leg] < 0)
            return PHG_FAIL(PHG_ERROR_ARGUMENT,
                            "leg %d has the negative energy %g: give physical momenta", leg,
                            point[4 * (size_t)leg]);
    return PHG_OK;
}

phg_numbers_text phg_numbers_spell(const double *numbers, size_t count)
{
    phg_numbers_text text = {""};
    for (size_t i = 0; i < count; i++)
        phg_append(text.at, sizeof text.at, " %.17g", numbers[i]);
    return text;
}
