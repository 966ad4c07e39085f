#!/usr/bin/env bash
# submit.sh PARTS FOLDER ARGUMENTS...: runs `powerflow ARGUMENTS...` as a Slurm job array of PARTS tasks, and joins their results in FOLDER.
# Run it again after a task has failed or run out of time: finished windows are not solved again.
set -euo pipefail
if [[ $# -lt 3 || ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: submit.sh PARTS FOLDER igdt STUDY.json --risk-averse 5% --window 24" >&2
  exit 2
fi
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
parts=$1 folder=$2
shift 2
mkdir -p "$folder"
rm -f "$folder/join.out"

# On a federation, sbatch adds the cluster's name to the job's number.
array=$(sbatch --parsable --array="1-$parts" --output="$folder/part-%a.out" "$here/part.sbatch" "$parts" "$folder" "$@")
array=${array%%;*}

# Only if every task has got to its end: one that refused the log of another study must not let that log pass for this run's.
join=$(sbatch --parsable --dependency="afterok:$array" --kill-on-invalid-dep=yes --output="$folder/join.out" "$here/join.sbatch" "$folder")
echo "Job $array solves the parts, and job ${join%%;*} joins them in $folder."
