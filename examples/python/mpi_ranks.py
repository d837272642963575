"""One integration on all ranks, with the result that one would get: mpirun python3 mpi_ranks.py"""
from mpi4py import MPI

import phegas

with phegas.Team.from_mpi(MPI.COMM_WORLD) as team:
    integrator = phegas.Run(process="e- e+ > mu- mu+", sqrt_s=91, points=1e5).make_integrator()
    integrator.set_team(team)
    estimate = integrator.run()
    if team.rank == 0:
        print(f"cross section on {team.rank_count} ranks:", estimate, "pb")
