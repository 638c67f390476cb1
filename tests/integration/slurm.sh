#!/usr/bin/env bash
# Runs scripts/slurm on a real one-node Slurm, as root: slurm.sh DEID
set -euo pipefail

# Slurm listens on the address of the host's name. This cluster has no authentication, so that must be loopback.
if [[ $(hostname) != localhost ]]; then
  exec unshare --uts bash -c 'hostname localhost && exec bash "$@"' - "$0" "$@"
fi
source "$(dirname "$0")/common.bash"
deid=$(realpath "$1")
scripts=$repository/scripts/slurm
records=120000
daemons=()
install_packages slurmctld slurmd slurm-client jq
cd "$work"

# Nothing of a surrounding cluster may steer these commands.
unset "${!SLURM_@}" "${!SBATCH_@}" DEID_SBATCH
export SLURM_CONF=$work/slurm.conf

queue_is_empty() { local jobs && jobs=$(squeue -h) && [[ -z $jobs ]]; }
node_is_idle() { [[ $(sinfo -h -o %t 2>/dev/null) == idle ]]; }

stop_servers() {
  ((${#daemons[@]} > 0)) || return 0
  [[ -e finished ]] || tail -n 20 ./*.log ./*/logs/*
  scancel --partition=test && (wait_for "the jobs to end" queue_is_empty)
  kill "${daemons[@]}"
  wait "${daemons[@]}"
}

start_cluster() {
  local port
  port=$(free_port 16817)
  mkdir state spool
  cat >slurm.conf <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$(free_port $((port + 1)))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/none
CredType=cred/none
AuthInfo=cred_expire=5
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=localhost Default=YES State=UP
END
  slurmctld -D >slurmctld.log 2>&1 &
  daemons+=($!)
  slurmd -D >slurmd.log 2>&1 &
  daemons+=($!)
  wait_for "the node" node_is_idle
}

# One line a record, so that outputs compare by sorting. The bare name is only found by what the patient's first note taught.
write_notes() {
  awk -v records=$records 'BEGIN {
    print "id,patient_id,text"
    for (id = 1; id <= records; id++)
      printf "%d,%d,%s Seen 12/%d/2018. Lungs clear and abdomen soft. Urine %d ml. Will continue to monitor overnight.\n",
        id, id % 997, id <= 997 ? "Daughter Hope called." : "Hope at bedside.", id % 28 + 1, id % 400
  }' >notes.csv
}

# change_summary SHARD JQ_FILTER: checks a copy of the finished run with one summary changed.
change_summary() {
  rm -rf changed && cp -r out changed
  jq "$2" "out/shard-$1.summary.json" >"changed/shard-$1.summary.json"
  "$scripts/check-counts" 3 changed
}

start_cluster
write_notes
"$deid" keygen key >/dev/null 2>&1
"$deid" run notes.csv -o whole.csv --key-file key --quiet

REAL_DEID=$deid DEID=$repository/tests/integration/pausing-deid "$scripts/submit" 3 notes.csv out --key-file key
wait_for "shard 1 to pause in mid-run" test -s paused
expect "an unfinished shard has no output" test ! -e out/shard-1-notes.csv
scontrol requeue "$(<paused)"
wait_for "the array and its check" queue_is_empty

expect "Slurm started the task again" grep -q "attempt 2" out/logs/shard-1.log
expect "it went on from its checkpoint" test "$(jq '.records_resumed | . > 0 and . < '$records out/shard-1.summary.json)" = true
expect "the check job passed" grep -q "add up: $records records in, $records written, 0 skipped" out/logs/check.log
expect "the shards hold exactly the records of an unsharded run" \
  cmp <(tail -qn +2 out/shard-*-notes.csv | sort -n) <(tail -n +2 whole.csv)

expect "the check sees a lost record" refuses "but the input holds" change_summary 2 '.records_in -= 1 | .records_out -= 1'
expect "the check sees an unwritten record" refuses "but wrote" change_summary 2 '.records_out -= 1'
expect "the check sees another input" refuses "different inputs" change_summary 1 '.records_in_input += 1'
expect "the check sees another key" refuses "differ in settings" change_summary 1 '.settings.key_id = "0"'
expect "the check sees a wrong count of shards" refuses "was run as 0/3" "$scripts/check-counts" 2 out
rm out/shard-0-notes.csv
expect "the check sees a lost output" refuses "lost its output" "$scripts/check-counts" 3 out

{ head -n 50 notes.csv && echo "51,1,one cell,too many"; } >bad.csv
DEID=$deid "$scripts/submit" 2 bad.csv stopped
DEID=$deid DEID_SBATCH="--cpus-per-task=2 --time=5" "$scripts/submit" 2 bad.csv skipped --on-error skip
mkdir folder && for note in 1 2 3 4; do echo "Seen by Dr. Okoro." >folder/$note.txt; done
DEID=$deid "$scripts/submit" 2 folder/ "from folder"
wait_for "the last three arrays" queue_is_empty
expect "the check job reports a failed task" grep -q "FAILED: shard . did not finish" stopped/logs/check.log
expect "skipped records are counted once" grep -q "50 records in, 49 written, 1 skipped" skipped/logs/check.log
expect "a task has a worker for each of its CPUs" test "$(jq .workers skipped/shard-1.summary.json)" = 2
expect "an input that cannot resume runs too" grep -q "4 records in, 4 written" "from folder/logs/check.log"
touch finished
