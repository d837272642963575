#!/bin/sh
# slurm.sh CARD JOBS: trains, runs an array of jobs from that, and merges them.
set -eu
card=$1
jobs=$2

train=$(sbatch --parsable --cpus-per-task=8 \
    --wrap "exec phegas train $card save=trained.phg")

# The trainer has used the seed 1. A job that is requeued goes on from its checkpoint.
array=$(sbatch --parsable --dependency="afterok:$train" --array="2-$((jobs + 1))" --requeue \
    --wrap "n=\$SLURM_ARRAY_TASK_ID; exec phegas run $card load=trained.phg seed=\$n \
            save=job\$n.phg output=job\$n.lhe.gz histogram_output=job\$n.dat")

sbatch --dependency="afterok:$array" \
    --wrap "exec phegas merge $card job*.phg output=all.lhe.gz histogram_output=all.dat"
