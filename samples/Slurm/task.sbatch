#!/usr/bin/env bash
#SBATCH --open-mode=append
# One shard of a study; "submit" queues it. Arguments: FOLDER FIRST-SHARD SHARDS PROGRAM ARGUMENT...
set -euo pipefail
folder=$1 shard=$(($2 + SLURM_ARRAY_TASK_ID)) shards=$3
shift 3
exec >>"$folder/logs/${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log" 2>&1
echo "shard $shard/$shards"

# A part gets its place only when it is whole. What a killed task left is cleared here.
draft=$folder/drafts/$shard
rm -rf -- "$draft"
mkdir -- "$draft"
"$@" --shard "$shard/$shards" -o "$draft/$SLURM_JOB_ID.part"
mv -- "$draft/$SLURM_JOB_ID.part" "$folder/parts/$shard.part"
rmdir -- "$draft"
