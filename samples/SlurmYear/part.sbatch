#!/usr/bin/env bash
#SBATCH --job-name=powerflow-part
#SBATCH --cpus-per-task=1
#SBATCH --time=02:00:00
#SBATCH --requeue
# part.sbatch PARTS FOLDER ARGUMENTS...: one task of the array. Started again, it goes on from its log.
set -euo pipefail
parts=$1 folder=$2
shift 2

# Exit code 1 is a day without a solution, which is a result. The join names such days.
"${POWERFLOW:-powerflow}" "$@" --part "$SLURM_ARRAY_TASK_ID/$parts" --resume "$folder/part-$SLURM_ARRAY_TASK_ID.jsonl" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" || [[ $? -eq 1 ]]
