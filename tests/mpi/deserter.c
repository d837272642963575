/* A host that gives two of its three ranks to a team, of which the second goes to MPI_Finalize()
 * without a word. Rank 0 prints what it is told. */
#include <stdio.h>

#include <phegas/mpi.h>
#include <phegas/phegas.h>

int main(int argc, char **argv)
{
    phg_team *team = NULL;
    phg_run *run = NULL;
    phg_integrator *integrator = NULL;
    const phg_status too_early = phg_mpi_create_team_from_fortran(0, &team);
    MPI_Init(&argc, &argv);
    int rank = 0;
    MPI_Comm half = MPI_COMM_NULL;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_split(MPI_COMM_WORLD, rank < 2 ? 0 : MPI_UNDEFINED, rank, &half);
    phg_status status = phg_mpi_create_team_from_fortran(MPI_Comm_c2f(half), &team);
    if (rank == 0 && status == PHG_OK && phg_run_create(&run) == PHG_OK &&
        phg_run_read_text(run, NULL, "process = e- e+ > mu- mu+\nsqrt_s = 10") == PHG_OK &&
        phg_run_make_integrator(run, &integrator) == PHG_OK &&
        phg_integrator_set_team(integrator, team) == PHG_OK) {
        status = phg_integrator_run(integrator);
        printf("%d %zu %d %s\n", too_early, phg_team_rank_count(team), status, phg_error_message());
    }
    MPI_Finalize();
    /* As a garbage collector would. */
    phg_integrator_destroy(integrator);
    phg_run_destroy(run);
    phg_team_destroy(team);
    return rank == 2 && status != PHG_ERROR_ARGUMENT;
}
