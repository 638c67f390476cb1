#!/usr/bin/env bash
# Runs whatever a native build could lose, by trimming or for want of reflection, and compares it with the same program
# under the JIT, which the unit tests cover: executable.sh DEID
set -euo pipefail
source "$(dirname "$0")/common.bash"
deid=$(realpath "$1")
install_packages jq zstd bsdutils
build_managed
cd "$work"
cp -r "$repository/samples/." .

lacks() { ! grep -qa "$@"; }
holds() { [[ $(jq "$1" "$2") == true ]]; }

# agrees INPUT OUTPUT OPTION...
agrees() {
  "$deid" run "$1" -o "$2" --quiet "${@:3}" && dotnet "$managed" run "$1" -o "jit-$2" --quiet "${@:3}" && cmp "$2" "jit-$2"
}

expect "the folder holds the program and its notices alone" \
  test "$(LC_ALL=C ls "$(dirname "$deid")" | grep -vx DOTNET-NOTICES.txt | xargs)" = "LICENSE THIRD-PARTY-NOTICES.md deid"

"$deid" keygen deid.key >/dev/null 2>&1
expect "keygen writes an owner-only key" test "$(stat -c %a deid.key)" = 600
expect "surrogates and pseudonyms" agrees notes.csv keyed.csv --key-file deid.key --replace surrogate --pseudonymize-ids

# DuckDB wrote the same invented rows with each codec. Parquet.Net wrote int96.parquet, with the timestamps of older Spark.
for table in "$repository"/tests/{Deid.Pipeline.Tests/Formats,integration/parquet}/*.parquet; do
  expect "Parquet: ${table##*/}" agrees "$table" "${table##*/}" --key-file deid.key
done
expect "Parquet text is scrubbed" lacks Okoro uncompressed.parquet

gzip -k notes.jsonl
expect "gzip in, zstd out" agrees notes.jsonl.gz packed.jsonl.zst
zstd -q notes.jsonl
expect "zstd in, gzip out" agrees notes.jsonl.zst packed.jsonl.gz
expect "both unpack to the same notes" cmp <(zstd -dc packed.jsonl.zst) <(gzip -dc packed.jsonl.gz)
head -c -9 notes.jsonl.gz >cut.jsonl.gz
expect "a truncated gzip is refused" refuses truncated "$deid" run cut.jsonl.gz -o cut.jsonl

for encoding in windows-1252 ibm850 iso-8859-15 macintosh utf-16; do
  echo "Dr. Núñez aware, café au lait spots." | iconv -t $encoding >$encoding.in
  "$deid" run $encoding.in -o $encoding.out --encoding $encoding --replace mask --quiet
  expect "$encoding" test "$(iconv -f $encoding $encoding.out)" = "Dr. ***** aware, café au lait spots."
done

expect "a site's regex" grep -q 'Badge Number 1' <(echo "Wears LG-123456." | "$deid" run - -o - --site site --quiet)
"$deid" run notes.text -o audited.text --summary summary.json --quiet
expect "the audit record is JSON" holds 'type == "object"' summary.json

cat >220-01.xml <<'END'
<?xml version="1.0" encoding="UTF-8" ?>
<deIdi2b2><TEXT><![CDATA[Seen by Dr. Okoro.]]></TEXT><TAGS><NAME start="12" end="17" text="Okoro" TYPE="DOCTOR" /></TAGS></deIdi2b2>
END
"$deid" score 220-01.xml --json >score.json
expect "i2b2 XML is scored" holds '.recall == 1' score.json

"$deid" review notes.csv -o review.html 2>/dev/null
dotnet "$managed" review notes.csv -o jit-review.html 2>/dev/null
expect "the review page" cmp review.html jit-review.html
"$deid" learn notes.csv -o learned 2>/dev/null
dotnet "$managed" learn notes.csv -o jit-learned 2>/dev/null
expect "the learned folder" diff -r learned jit-learned
expect "explain" grep -q Okoro <("$deid" explain "Dr. Okoro aware.")
cp "$repository/deid.config" .
"$deid" notes deid.config >/dev/null 2>&1
expect "the classic call" grep -qF '[**' notes.res

TERM=xterm script -qec "stty cols 100 rows 30; (sleep 1; cat notes.csv) | '$deid' run - -o shown.csv" screen.log >/dev/null </dev/null
expect "a terminal gets the progress bar" grep -q '━' screen.log
expect "a terminal gets the table" grep -q '│ Type' screen.log

# A root folder with the program and the libraries that docs/installing.md names: no .NET, no ICU, and no network.
mkdir bare
cp "$deid" notes.csv deid.key bare
ssl=$(ldconfig -p | awk '$1 == "libssl.so.3" { print $NF; exit }')
for library in "$ssl" $(ldd "$deid" "$ssl" | grep -o '/[^ ]*\.so[^ :]*'); do cp --parents -L "$library" bare; done
if unshare --net --root / true 2>/dev/null; then
  unshare --net --root bare /deid run notes.csv -o keyed.csv --key-file deid.key --replace surrogate --pseudonymize-ids --quiet
  expect "it runs on a bare system with no network" cmp bare/keyed.csv keyed.csv
else
  echo "skipped: the bare system, which needs the right to make namespaces"
fi
