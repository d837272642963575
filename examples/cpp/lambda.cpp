// The library from C++: handles that free themselves, failures as exceptions, and a lambda as the
// matrix element. It is e- e+ > mu- mu+ in massless QED, with 4 pi alpha^2 / 3 s = 868.54 pb.
//
//     c++ -std=c++17 lambda.cpp $(pkg-config --cflags --libs phegas)
#include <cmath>
#include <exception>
#include <iostream>
#include <memory>
#include <mutex>
#include <stdexcept>

#include <phegas/phegas.h>

namespace
{

void check(phg_status status)
{
    if (status != PHG_OK)
        throw std::runtime_error(phg_error_message());
}

// Calls one of the functions that make a handle, and takes ownership of it.
template <class Handle, class Create, class... Arguments>
auto make(void (*destroy)(Handle *), Create create, Arguments... arguments)
{
    Handle *handle = nullptr;
    check(create(arguments..., &handle));
    return std::unique_ptr<Handle, void (*)(Handle *)>(handle, destroy);
}

// Integrates square(momenta), a function of one point. An exception must not pass through the
// library's frames, so the first one is stored, on whichever thread, and thrown after the run.
template <class Square> void integrate(phg_integrator *integrator, const Square &square)
{
    struct Context {
        const Square &square;
        std::once_flag first;
        std::exception_ptr exception;
    } context{square, {}, {}};

    const auto callback = [](void *user_data, const phg_batch *batch, size_t count,
                             const double *momenta, double *squares) noexcept {
        auto &own = *static_cast<Context *>(user_data);
        try {
            for (size_t i = 0; i < count; i++)
                squares[i] = own.square(momenta + 4 * phg_batch_leg_count(batch) * i);
            return 0;
        } catch (...) {
            std::call_once(own.first, [&] { own.exception = std::current_exception(); });
            return 1;
        }
    };
    check(phg_integrator_set_matrix_element(integrator, callback, &context));
    const phg_status status = phg_integrator_run(integrator);
    if (context.exception)
        std::rethrow_exception(context.exception);
    check(status);
}

double dot(const double *p, const double *q)
{
    return p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3];
}

} // namespace

// The arguments are lines that override the card, such as "sqrt_s = 20".
int main(int argc, char **argv)
try {
    const auto run = make(phg_run_destroy, phg_run_create);
    check(phg_run_read_text(run.get(), "card",
                            "process = e- e+ > mu- mu+\n"
                            "exclude = z\n"
                            "sqrt_s  = 10\n"
                            "points  = 1e5\n"
                            "threads = 2\n"));
    for (int i = 1; i < argc; i++)
        check(phg_run_read_override(run.get(), argv[i]));
    const auto integrator = make(phg_integrator_destroy, phg_run_make_integrator, run.get());

    const double e2 = 4 * std::acos(-1.0) / 137.036;
    const double highest_energy = 30;
    integrate(integrator.get(), [&](const double *p) {
        const double s = 2 * dot(p, p + 4);
        if (std::sqrt(s) > highest_energy)
            throw std::domain_error("at this energy the Z cannot be left out");
        const double t = -2 * dot(p, p + 8);
        const double u = -s - t;
        return 2 * e2 * e2 * (t * t + u * u) / (s * s);
    });
    std::cout << "cross section: " << phg_integrator_value(integrator.get()) << " +- "
              << phg_integrator_error(integrator.get()) << " pb\n";
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
