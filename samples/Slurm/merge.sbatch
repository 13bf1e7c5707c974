#!/usr/bin/env bash
#SBATCH --open-mode=append
# Joins a study's parts; "submit" queues it. Arguments: FOLDER RESULT PROGRAM
set -euo pipefail
folder=$1 result=$2 program=$3
exec >>"$folder/logs/merge-$SLURM_JOB_ID.log" 2>&1

# The draft lies beside the result, so that the move is a rename. What a killed merge left is cleared here.
name=${result##*/}
draft=${result%/*}/.$name.draft
rm -rf -- "$draft"
mkdir -- "$draft"
trap 'rm -rf -- "$draft"' EXIT

# The parts are given as a folder, since a list of them could be too long for a command line.
"$program" merge "$folder/parts" -o "$draft/$name"
mv -- "$draft/$name" "$result"
echo "wrote $result"
