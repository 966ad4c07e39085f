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

# On a federation, sbatch adds the cluster's name to the job's number.
array=$(sbatch --parsable --array="1-$parts" --output="$folder/part-%a.out" "$here/part.sbatch" "$parts" "$folder" "$@")
array=${array%%;*}

# After any end, because a day without a solution makes its task fail. The join names the days that are unsolved or missing.
join=$(sbatch --parsable --dependency="afterany:$array" --output="$folder/join.out" "$here/join.sbatch" "$folder")
echo "Job $array solves the parts, and job ${join%%;*} joins them in $folder."
