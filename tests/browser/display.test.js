import assert from "node:assert/strict";
import { after, test } from "node:test";
import { close, deid, goTo, open, press, pressUntil, readLines, textsOf, writeLines } from "./harness.js";
import { LOOK_ALIKES, NOTES } from "./notes.js";

after(close);
writeLines("notes.jsonl", NOTES);
writeLines("alike.jsonl", LOOK_ALIKES);
deid("review", "notes.jsonl", "-o", "page.html");
deid("review", "alike.jsonl", "-o", "alike.html", "--sample", "4", "--doubtful", "3");
deid("run", "notes.jsonl", "-o", "clean.jsonl", "--spans", "spans.jsonl");

test("every note shows as its own text, beside the very text of a run", async (t) => {
  const page = await open(t, "page.html");
  const shown = [];
  for (const _ of NOTES) {
    shown.push([await page.textContent(".original .text"), await page.textContent(".scrubbed .text")]);
    await press(page, "j");
  }

  assert.deepEqual(shown.sort(), readLines("clean.jsonl").map((clean, index) => [NOTES[index].text, clean.text]).sort());
});

test("markup in a note or an id makes no element and runs nothing", async (t) => {
  const page = await open(t, "page.html");
  await goTo(page, "<img src");

  assert.match(await page.textContent("#note-title"), /id <b>hostile<\/b>patient P"1,<\/script>/);
  assert.equal(await page.locator("img, body style, #note script, #note-title b").count(), 0);
  assert.equal(await page.title(), "Deid review");
});

test("the two sides stay level, line by line", async (t) => {
  const page = await open(t, "page.html");
  await goTo(page, "<img src");
  const boxes = (side) => page.locator(`.${side} .text > div`).evaluateAll((rows) => rows.map((row) => row.getBoundingClientRect().toJSON()));
  const [left, right] = [await boxes("original"), await boxes("scrubbed")];

  assert.equal(new Set(left.map((box) => box.top)).size, 8);
  assert.deepEqual(left.map((box) => box.top), right.map((box) => box.top));
  assert.ok(left[0].right <= right[0].left);
});

test("findings are coloured by type, and show their evidence from either side", async (t) => {
  const page = await open(t, "page.html");
  await goTo(page, "ice chips");
  const colours = await page.locator(".original .finding").evaluateAll((all) => all.map((each) => getComputedStyle(each).backgroundColor));
  await page.locator(".scrubbed .finding").first().click();

  assert.deepEqual(await textsOf(page, ".original .finding"), ["Okoro", "12/30/2018"]);
  assert.notEqual(colours[0], colours[1]);
  assert.equal(await page.textContent(".quoted"), "Okoro");
  const explained = deid("explain", NOTES[0].text).split(/^(?=removed|kept)/m).find((block) => block.includes('"Okoro"'));
  const reasons = await textsOf(page, ".evidence li > :first-child");
  assert.deepEqual(reasons, explained.trimEnd().split("\n").slice(1).map((line) => line.slice(14)));
});

test("the chart counts the run's findings, and filters by type", async (t) => {
  const page = await open(t, "page.html");
  const spans = readLines("spans.jsonl").flatMap((note) => note.spans);
  for (const type of ["name", "date", "phone", "ip"])
    assert.equal(await page.textContent(`.bar[data-type=${type}] .aside`), String(spans.filter((span) => span.type === type).length));
  const width = async (type) => (await page.locator(`.bar[data-type=${type}] .length`).boundingBox()).width;
  assert.ok(await width("date") > 2 * await width("phone"));

  await page.click(".bar[data-type=phone]");

  assert.equal(await page.locator("#list .row").count(), 1);
  assert.match(await page.textContent("#note-title"), /id alone/);
});

test("the list is filtered by words and by status", async (t) => {
  const page = await open(t, "page.html");
  await press(page, "/");
  await page.keyboard.type("ASKED FOR");
  assert.equal(await page.locator("#list .row").count(), 2);
  assert.equal(await page.textContent("#progress b"), "0", "letters typed in the search are not commands");

  await press(page, "Enter", "c");
  await page.selectOption("#status", "unchecked");

  assert.equal(await page.locator("#list .row").count(), 1);
  assert.equal(await page.getAttribute("#check", "aria-pressed"), "false");
});

test("near misses come most doubtful first, and lead to their place", async (t) => {
  const page = await open(t, "alike.html");
  await press(page, "2", "j");
  const distances = (await textsOf(page, "#list .aside")).map((score) => Number(score.replace(/^[+−]/, "")));

  assert.ok(new Set(distances).size > 2);
  assert.deepEqual(distances, distances.toSorted((one, other) => one - other));
  assert.equal(await page.textContent(".scrubbed .near.picked"), (await textsOf(page, "#list b"))[1]);
  assert.match(await page.textContent("#inspector"), /Kept, but weighed as.*score/);
});

test("notes chosen for their near misses do not count in the estimates", async (t) => {
  const page = await open(t, "alike.html");
  await page.selectOption("#status", "chosen");
  await pressUntil(page, "n", "Okoro");
  await press(page, "f", "c");
  assert.match(await page.textContent("#note-title"), /Extra 1/);
  assert.equal(await page.textContent("#precision b"), "–");

  await page.selectOption("#status", "random");
  await press(page, "c");

  assert.equal(await page.textContent("#precision b"), "100%");
  assert.equal(await page.textContent("#progress .figure"), "1 of 4");
});

test("a second text column is shown, and unscanned columns are named", async (t) => {
  writeLines("omop.jsonl", [{ note_id: 1, note_title: "Dr. Okoro", note_text: "Seen 12/30/2018.", author: "x" }]);
  deid("review", "omop.jsonl", "-o", "omop.html", "--replace", "mask");
  const page = await open(t, "omop.html");

  assert.deepEqual(await textsOf(page, ".scrubbed .text"), ["Dr. *****", "Seen **********."]);
  assert.match(await page.textContent("#warnings"), /without scanning them: .*author/);
  await pressUntil(page, "n", "Okoro");
  await pressUntil(page, "n", "12/30/2018");
});
