// The marks as files of a site folder. A miss becomes a line that removes it, and a false finding a line of keep.txt.

const SITE_LISTS = {
  staff: "lists/doctor_last_names.txt",
  place: "lists/local_places_unambig.txt",
  org: "lists/stripped_hospitals.txt",
  ward: "lists/ward_names.txt",
};

/** Returns { files: [{ name, content }], unlisted: the count of marks for which no line would be safe }. */
function siteLines() {
  const misses = notes.flatMap(missesIn);
  const confirmed = notes.filter(isChecked).flatMap((note) => note.findings.filter((finding) => !isFalse(finding)));
  const identifiers = new Set([...misses, ...confirmed].flatMap((span) => wordsIn(span).map(folded)));
  const forEachMark = [
    ...misses.map(linesForMiss),
    ...notes.flatMap(falseFindingsIn).map((finding) => linesForFalseFinding(finding, identifiers)),
  ];
  const files = new Map();
  for (const [name, line] of forEachMark.flat()) files.set(name, (files.get(name) ?? new Set()).add(line));
  return {
    files: [...files.keys()].sort().map((name) => ({
      name,
      content: `${name === "known.csv" ? "patient_id,type,value\n" : ""}${[...files.get(name)].join("\n")}\n`,
    })),
    unlisted: forEachMark.filter((lines) => lines.length === 0).length,
  };
}

function linesForMiss(miss) {
  const { kind, text: { note: { patient } } } = miss;

  // A lone initial would remove that letter from every note.
  const names = wordsIn(miss).filter((word) => lengthOf(word) > 1);
  if (kind === "staff") return names.map((word) => [SITE_LISTS.staff, word]);
  if (lengthOf(quote(miss)) < 2) return [];
  if (kind in SITE_LISTS) return [[SITE_LISTS[kind], oneLine(miss)]];
  if (patient !== null) return [["known.csv", [patient, kind, oneLine(miss)].map(csvCell).join(",")]];
  if (kind === "name") return names.map((word) => ["lists/last_names_unambig.txt", word]);

  // With no patient to tie it to, a line acts on every note, where 3/4 or 92 is seldom a date or an age.
  if (["date", "year", "age"].includes(kind)) return [];
  return [["patterns.txt", `Reviewed identifier = (?i)\\b${(quote(miss).match(/[\p{L}\p{Nd}\p{M}]+/gu)).join("\\W+")}\\b`]];
}

// A kept word leaks wherever it is an identifier after all, so one that this review shows to be so is not offered.
function linesForFalseFinding(finding, identifiers) {
  const words = wordsIn(finding);
  const listed = ["name", "place", "org"].includes(finding.type) && words.length > 0;
  return listed && !words.some((word) => identifiers.has(folded(word))) ? [["lists/keep.txt", oneLine(finding)]] : [];
}

const wordsIn = (span) => quote(span).match(WORD) ?? [];
const folded = (word) => word.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
const oneLine = (span) => quote(span).replace(/[\s\p{Cc}]+/gu, " ");
const csvCell = (value) => (/[",\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
