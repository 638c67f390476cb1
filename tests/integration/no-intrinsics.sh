#!/usr/bin/env bash
# The portable fallbacks find what the vector paths find, on every regression note: no-intrinsics.sh DEID
set -euo pipefail
source "$(dirname "$0")/common.bash"
deid=$(realpath "$1")
install_packages jq
build_managed
cd "$work"

cat "$repository"/corpus/regression/*.notes | sed -E 's/\{[a-z]+:([^{}]*)\}/\1/g' | jq -Rsc '
  ("\n" + .) | split("\n=== ")[1:][] | split("\n") | {patient_id: .[0], text: (.[1:] | join("\n"))}' >notes.jsonl
"$deid" run notes.jsonl -o vector.jsonl --spans vector.spans --quiet
expect "there are findings to compare" test "$(jq -s 'map(.spans | length) | add' vector.spans)" -gt 1000

# Native code has its instructions built in, so only the JIT heeds these.
for switch in EnableHWIntrinsic EnableAVX2; do
  env DOTNET_$switch=0 dotnet "$managed" run notes.jsonl -o $switch.jsonl --spans $switch.spans --quiet
  expect "the same findings with $switch=0" cmp vector.spans $switch.spans
  expect "the same output with $switch=0" cmp vector.jsonl $switch.jsonl
done
