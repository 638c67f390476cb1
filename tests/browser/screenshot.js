// Makes docs/images/review.png from invented notes of the corpus, whose labels stand in for a reader's marks:
//   DEID=/full/path/to/deid CHROMIUM=$(command -v chromium) node screenshot.js ../../corpus/regression/round1.notes

import fs from "node:fs";
import { close, deid, open, writeLines } from "./harness.js";

const CHECKED = 14;
const records = process.argv.slice(2).flatMap((file) => fs.readFileSync(file, "utf8").split(/^=== /m).slice(1));
const notes = records.map((record, id) => {
  const [patient, ...lines] = record.trimEnd().split("\n");
  const labels = [];
  let dropped = 0;
  const text = lines.join("\n").replace(/\{(\w+):([^}]*)\}/g, (label, type, words, at) => {
    labels.push([at - dropped, at - dropped + words.length, type]);
    dropped += label.length - words.length;
    return words;
  });
  return { row: { id, patient_id: patient.replace(/\D/g, ""), text }, labels };
});
writeLines("invented-notes.jsonl", notes.map((note) => note.row));
deid("review", "invented-notes.jsonl", "-o", "page.html", "--sample", "50", "--seed", process.env.SEED ?? "1");

const page = await open({ after: () => {} }, "page.html");
const marks = { version: 1, checked: {}, falseFindings: {}, misses: {} };
JSON.parse(await page.textContent("#data")).notes.slice(0, CHECKED).forEach(({ id, texts: [{ candidates }] }, index) => {
  const [findings, { labels }] = [candidates.filter((candidate) => candidate.replacement !== null), notes[id]];
  const overlap = ([start, end], finding) => start < finding.end && finding.start < end;
  marks.checked[index] = 1;
  marks.misses[`${index}.0`] = labels.filter((label) => !findings.some((finding) => overlap(label, finding)));
  for (const finding of findings.filter((each) => !labels.some((label) => overlap(label, each))))
    marks.falseFindings[`${index}.0.${finding.start}`] = 1;
});
await page.evaluate((json) => localStorage.setItem(`deid-review-${document.getElementById("data").dataset.fingerprint}`, json), JSON.stringify(marks));
await page.reload();
await page.locator(".row", { hasText: /\d missed/ }).first().click();
await page.locator(".original .finding[data-type=name]").first().click();
await page.mouse.move(0, 0);
await page.screenshot({ path: new URL("../../docs/images/review.png", import.meta.url).pathname });
await close();
