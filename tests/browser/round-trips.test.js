import assert from "node:assert/strict";
import fs from "node:fs";
import { after, test } from "node:test";
import { at, close, deid, download, goTo, markFalse, markMiss, open, read, readLines, run, writeLines } from "./harness.js";
import { NOTES } from "./notes.js";

after(close);
writeLines("notes.jsonl", NOTES);

// A site list with a wrong entry gives a false finding that keep.txt can mend.
fs.mkdirSync(at("site/lists"), { recursive: true });
fs.writeFileSync(at("site/lists/local_places_unambig.txt"), "Chair\n");
deid("review", "notes.jsonl", "-o", "page.html", "--site", "site");
deid("run", "notes.jsonl", "-o", "clean.jsonl", "--spans", "spans.jsonl", "--site", "site");

/** Checks three of the five notes. */
async function review(t) {
  const page = await open(t, "page.html");
  await goTo(page, "ice chips");
  await markMiss(page, "scrubbed", "water", "name");
  await markMiss(page, "original", "ice chips", "org");
  await markMiss(page, "scrubbed", "slept", "staff");
  await page.click("#check");
  await goTo(page, "<img src");
  await markMiss(page, "scrubbed", "blankets", "name");
  await markMiss(page, "original", "today", "place");
  await page.click("#check");
  await goTo(page, "250 mg");
  await markMiss(page, "scrubbed", "250 mg", "id");
  await markMiss(page, "scrubbed", "liquids", "name");
  await markMiss(page, "original", "results", "ward");
  await markFalse(page, "chair");
  await page.click("#check");
  return page;
}

test("deid score gives the page's figures for its gold", async (t) => {
  const page = await review(t);
  await download(page, "gold.jsonl");

  const score = JSON.parse(deid("score", "gold.jsonl", "spans.jsonl", "--json", "--misses", "misses.jsonl", "--false-findings", "false.jsonl"));

  assert.deepEqual(readLines("gold.jsonl").map((note) => note.text).sort(), NOTES.slice(0, 3).map((note) => note.text).sort());
  assert.deepEqual(readLines("misses.jsonl").map((miss) => `${miss.type} ${miss.text}`).sort(),
    ["id 250 mg", "name blankets", "name liquids", "name slept", "name water", "org ice chips", "org results", "place today"]);
  assert.deepEqual(readLines("false.jsonl").map((finding) => finding.text), ["chair"]);
  assert.equal(await page.textContent("#recall .hint"), `${score.true_positives} of ${score.gold_spans} identifiers removed.`);
  assert.equal(await page.textContent("#precision b"), `${(100 * score.precision).toFixed(1)}%`);
});

test("with the downloaded site folder, a run makes none of the marked mistakes", async (t) => {
  const page = await review(t);
  for (const name of ["gold.jsonl", "reviewed.zip", "known.csv"]) await download(page, name);
  run("unzip", "reviewed.zip");

  deid("run", "notes.jsonl", "-o", "better.jsonl", "--spans", "better-spans.jsonl", "--site", "site", "--site", "reviewed");
  deid("score", "gold.jsonl", "better-spans.jsonl", "--misses", "left.jsonl", "--false-findings", "still-false.jsonl");

  assert.equal(read("left.jsonl"), "");
  assert.doesNotMatch(read("still-false.jsonl"), /"text":"chair"/);
  assert.match(readLines("better.jsonl")[3].text, /^Asked for water\./, "a patient's own name is removed for that patient only");
  assert.equal(read("known.csv"), read("reviewed/known.csv"));
  assert.equal(fs.statSync(at("reviewed/known.csv")).mode & 0o777, 0o600);
});

test("a word that is an identifier elsewhere is not offered for keep.txt", async (t) => {
  writeLines("twice.jsonl", [{ id: 1, text: "Dr. Okoro aware. Dr. Okoro and Dr. Lindqvist in. Seen 12/30/2018." }]);
  deid("review", "twice.jsonl", "-o", "twice.html");
  const page = await open(t, "twice.html");
  for (const text of ["Okoro", "Lindqvist", "12/30/2018"]) await markFalse(page, text);
  await page.click("#check");

  await download(page, "keep.txt");

  assert.equal(read("keep.txt"), "Lindqvist\n");
  assert.match(await page.textContent("#site-files .caution"), /No line for 2 marks/);
});
