#!/usr/bin/env bash
# Runs the recipe of docs/postgresql.md, as printed there, against a server of its own, as root: postgresql.sh DEID
set -euo pipefail
source "$(dirname "$0")/common.bash"
PATH=$(dirname "$(realpath "$1")"):$PATH
install_packages postgresql
server=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
cd "$work"

unset "${!PG@}"
PGPORT=$(free_port 15432) PGPASSWORD=$(head -c 18 /dev/urandom | base64)
export PGHOST=127.0.0.1 PGUSER=postgres PGDATABASE=postgres PGPORT PGPASSWORD PGCLIENTENCODING=UTF8

as_postgres() { runuser -u postgres -- "$server/$1" --pgdata "$work/data" "${@:2}" >/dev/null; }
stop_servers() { [[ ! -e $work/data/postmaster.pid ]] || as_postgres pg_ctl stop --mode immediate; }
sql() { psql --no-psqlrc --quiet --tuples-only --no-align --set ON_ERROR_STOP=1 --command "$1"; }
holds() { [[ $(sql "SELECT $1") == t ]]; }

echo "$PGPASSWORD" >password
chown postgres . password
as_postgres initdb --auth scram-sha-256 --pwfile password --encoding UTF8 --locale C --no-sync
as_postgres pg_ctl start --wait --log server.log -o "-p $PGPORT -c listen_addresses=127.0.0.1 -c unix_socket_directories="

page=$repository/docs/postgresql.md
sed -n '/^```bash$/,/^```$/{/^```/!p}' "$page" >recipe.sh
deid keygen deid.key >/dev/null 2>&1

sql "$(
  cat <<'END'
CREATE TABLE notes (id int PRIMARY KEY, patient_id int, date date NOT NULL, weight numeric(5, 2), kind text, text text);
INSERT INTO notes VALUES
  (1, 1, '2018-12-30', 71.50, 'a, "b"', E'Seen by\nDr. Okoro on 12/30/2018.\r\nSays "no pain", temp 37°.'),
  (2, 1, '2019-01-09', NULL, '', E'i\\o even, "dry",\ttemp 37°\r\n\\N\n'),
  (3, 2, '2019-01-01', 0, NULL, NULL),
  (4, 2, '2019-01-02', -1.25, '=1+1', '');
INSERT INTO notes SELECT n, n % 50, date '2019-02-01' + n % 90, 80, 'Nursing', 'Lungs clear. Dr. Okoro aware. Call 617-555-0142.'
  FROM generate_series(5, 20000) n;
END
)"

bash recipe.sh
both="FROM notes a JOIN notes_scrubbed b USING (id)"
expect "every row comes back once" holds "count(*) = 20000 AND count(DISTINCT id) = 20000 FROM notes_scrubbed"
expect "no identifier is left" holds "count(*) = 0 FROM notes_scrubbed WHERE text ~ 'Okoro|0142|12/30/2018'"
expect "the text around findings is kept" holds "text LIKE E'Seen by\\nDr. [**%**].\\r\\nSays \"no pain\", temp 37°.' FROM notes_scrubbed WHERE id = 1"
expect "other columns are unchanged" holds "bool_and((a.patient_id, a.weight, a.kind) IS NOT DISTINCT FROM (b.patient_id, b.weight, b.kind)) $both"
expect "NULL, empty and escaped notes are unchanged" holds "bool_and(a.text IS NOT DISTINCT FROM b.text) $both WHERE id IN (2, 3, 4)"
expect "each patient's dates move by one offset" \
  holds "count(DISTINCT (a.patient_id, b.date - a.date)) = 50 AND bool_and(a.date <> b.date) $both"

sql "DROP TABLE notes_scrubbed; INSERT INTO notes VALUES (20001, 1, 'infinity', 0, '', 'Stable.')"
expect "a bad last record fails the recipe" refuses "the date is impossible" bash recipe.sh
expect "and leaves no table under the final name" holds "to_regclass('notes_scrubbed') IS NULL"

sql "UPDATE notes SET date = '2020-01-01', text = E'Stable.\\n\\\\.\\nNo pain.' WHERE id = 20001"
mended=$(grep -o 'regexp_replace[^`]*' "$page")
recipe=$(<recipe.sh)
bash -c "${recipe/SELECT \*/"SELECT id, patient_id, date, weight, kind, ${mended//\\/\\\\}"}"
expect "the page's remedy carries a line of only \\. through" holds "text = E'Stable.\\n\\\\. \\nNo pain.' FROM notes_scrubbed WHERE id = 20001"
