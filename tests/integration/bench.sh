#!/usr/bin/env bash
# Checks the generator, and that every measurement of bench/ runs. It judges no time: bench.sh DEID
set -euo pipefail
source "$(dirname "$0")/common.bash"
deid=$(realpath "$1")
install_packages jq time
dotnet build "$repository/bench" -c Release -v quiet -p:RunAnalyzers=false
bench() { "$repository/bench/bin/Release/net10.0/Deid.Bench" "$@"; }
cd "$work"

differ() { ! cmp -s "$1" "$2"; }
notes_are() { [[ $(jq -s "$1" notes.jsonl) == true ]]; }

bench generate again.jsonl --notes 3000 --patients 70
bench generate other.jsonl --notes 3000 --patients 70 --seed 2
for format in text csv jsonl; do
  bench generate notes.$format --notes 3000 --patients 70
  "$deid" run notes.$format -o scrubbed.$format --spans $format.spans --quiet 2>/dev/null
done
expect "a seed gives the same bytes" cmp notes.jsonl again.jsonl
expect "another seed gives others" differ notes.jsonl other.jsonl
expect "notes and patients are as asked" notes_are 'length == 3000 and (map(.patient_id) | unique | length) == 70'
expect "notes are about 1.5 KB" notes_are 'map(.text | length) | add / length | . > 1300 and . < 1700'
expect "no paragraph repeats" notes_are 'map(.text | split("\n\n")[]) | length == (unique | length)'
expect "CSV has the findings of records" cmp text.spans csv.spans
expect "JSON Lines has the findings of records" cmp text.spans jsonl.spans

measurements=(gzip formats surrogate learn start memory linear stages filters allocation archive learn-archive)
(($(nproc) < 2)) || measurements+=(workers)
expect "every figure is measured" bench figures "${measurements[@]}" --deid "$deid" --size 2MB --archive-notes 1000 --rounds 1 \
  --site "$repository/samples/site" --results results.json
expect "a program that fails gives no figure" refuses "was not measured" bench figures start --deid /bin/false
bench chart results.json chart.svg
expect "the chart has its bars" grep -q "gzip -1" chart.svg

bench micro --job dry >micro.log || { cat micro.log && fail "a benchmark failed, or gave another count than expected"; }
grep '^|' micro.log
