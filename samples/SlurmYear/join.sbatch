#!/usr/bin/env bash
#SBATCH --job-name=powerflow-join
#SBATCH --time=00:20:00
# join.sbatch FOLDER: joins the parts' logs into one table and one page.
set -euo pipefail
exec "${POWERFLOW:-powerflow}" join "$1"/part-*.jsonl --csv "$1/tables" --report "$1/year.html"
