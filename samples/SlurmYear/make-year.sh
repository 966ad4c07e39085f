#!/usr/bin/env bash
# make-year.sh FOLDER: writes a synthetic study of 8,760 hours to try the sample on. It describes no real place.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
mkdir -p "${1:?usage: make-year.sh FOLDER}"
cp "$here/grid.m" "$here/year.json" "$1"
cd "$1"
LC_ALL=C awk 'BEGIN {
  split("31 28 31 30 31 30 31 31 30 31 30 31", days)
  print "Year,Month,Day,Period,1" > "load.csv"
  print "Year,Month,Day,Period,Shoal" > "wind.csv"
  turn = 2 * atan2(0, -1)
  for (month = 1; month <= 12; month++) for (day = 1; day <= days[month]; day++) for (period = 1; period <= 24; period++) {
    winter = cos(turn * hour / 8760)
    time = "2030," month "," day "," period
    printf "%s,%.1f\n", time, 300 + 40 * winter - 80 * cos(turn * (period - 4) / 24) > "load.csv"
    printf "%s,%.1f\n", time, 85 + 20 * winter + 35 * sin(turn * hour / 131) + 15 * sin(turn * hour / 29) > "wind.csv"
    hour++
  }
}'
