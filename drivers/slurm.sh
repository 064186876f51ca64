#!/usr/bin/env bash
# A Slurm job that stops a minute before its time limit, and queues itself again until it is done.
#
#   sbatch --nodes=4 --ntasks-per-node=32 --time=12:00:00 drivers/slurm.sh sums.h5 batch sums.txt
#   sbatch --array=1-16 --cpus-per-task=8 --time=4:00:00 drivers/slurm.sh sums.h5 batch sums.txt
#
# The first argument is the results file, and the others go to prescope. Task I of an array does
# shard I into sums-I.h5. PRESCOPE names the program, and PRESCOPE_LAUNCHER what starts its ranks.
#
#SBATCH --job-name=prescope
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:USR1@60
set -uo pipefail

if (($# < 3)); then
  echo "usage: sbatch [OPTIONS] slurm.sh FILE.h5 COMMAND ARGUMENTS..." >&2
  exit 2
fi
output=$1
shift
read -ra launcher <<<"${PRESCOPE_LAUNCHER:-mpirun --bind-to none}"

shard=()
if [[ -n ${SLURM_ARRAY_TASK_ID:-} ]]; then
  index=$(((SLURM_ARRAY_TASK_ID - ${SLURM_ARRAY_TASK_MIN:?}) / ${SLURM_ARRAY_TASK_STEP:-1} + 1))
  shard=(--shard "$index/$SLURM_ARRAY_TASK_COUNT")
  output=${output%.h5}-$index.h5
fi

"${launcher[@]}" "${PRESCOPE:-build/prescope}" "$@" "${shard[@]}" -o "$output" --resume &
job=$!
warned=0
trap 'warned=1; kill -USR1 "$job"' USR1

# The signal ends the first wait, and not the job.
wait "$job"
status=$?
if ((warned)); then
  wait "$job"
  status=$?
fi

# Below 128 the run is over, or has met an error that a new job would meet too.
if ((warned && status > 128)); then
  scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"
