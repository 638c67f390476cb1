import assert from "node:assert/strict";
import { after, test } from "node:test";
import { close, deid, dragOver, goTo, markFalse, markMiss, open, press, pressUntil, textsOf, writeLines } from "./harness.js";
import { NOTES } from "./notes.js";

after(close);
writeLines("notes.jsonl", NOTES);
deid("review", "notes.jsonl", "-o", "page.html");
const stored = (page) => page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }, document.cookie]));

test("a note can be reviewed with the keyboard alone", async (t) => {
  const page = await open(t, "page.html");
  await press(page, "/");
  await page.keyboard.type("ice chips");
  await press(page, "Enter");
  await pressUntil(page, "n", "Okoro");
  await press(page, "f");
  await pressUntil(page, "ArrowRight", "ice");
  await press(page, "Shift+ArrowRight", "m", "t", "c");

  assert.deepEqual(await textsOf(page, ".original .false"), ["Okoro"]);
  assert.deepEqual(await textsOf(page, ".scrubbed .miss"), ["ice chips"]);
  assert.equal(await page.inputValue("#kind"), "staff");
  assert.equal(await page.textContent("#recall .hint"), "1 of 2 identifiers removed.");
  assert.equal(await page.textContent("#precision .hint"), "1 of 2 findings right.");

  await press(page, "m");
  await pressUntil(page, "p", "Okoro");
  await press(page, "f");
  assert.equal(await page.locator("#note .miss, #note .false").count(), 0);
  await press(page, "u", "u");
  assert.equal(await page.locator(".original .miss, .original .false").count(), 2);
  await press(page, "?");
  assert.ok(await page.isVisible("#keys"));
});

test("a selection grows to whole words, and leaves out what was removed", async (t) => {
  const page = await open(t, "page.html");
  await goTo(page, "ice chips");
  await markMiss(page, "original", "een by Dr. Okoro o");

  assert.deepEqual(await textsOf(page, ".scrubbed .miss"), ["Seen by Dr", "on"]);
});

test("marks count only once their note is checked", async (t) => {
  const page = await open(t, "page.html");
  await goTo(page, "ice chips");
  await markMiss(page, "scrubbed", "water");
  assert.equal(await page.textContent("#recall b"), "–");

  await page.click("#check");

  // Wilson's intervals for 2 of 3 and 2 of 2.
  assert.equal(await page.textContent("#recall .figure"), "66.7% 20.8% to 93.9%");
  assert.equal(await page.textContent("#precision .figure"), "100% 34.2% to 100%");
});

test("the interval widens when the mistakes lie in one note", async (t) => {
  writeLines("same.jsonl", [1, 2, 3, 4, 5].map((id) => ({ id, text: "12/30/2018; 12/31/2018" })));
  deid("review", "same.jsonl", "-o", "same.html");
  const [apart, together] = [await open(t, "same.html"), await open(t, "same.html")];

  await press(apart, "n", "f", "Shift+C", "n", "f", ...Array(4).fill("Shift+C"));
  await press(together, "n", "f", "n", "f", ...Array(5).fill("Shift+C"));

  // Wilson's for 8 of 10, and for the same share of 4: the variance between the notes is 2.5 times the binomial one.
  assert.equal(await apart.textContent("#precision .figure"), "80.0% 49.0% to 94.3%");
  assert.equal(await together.textContent("#precision .figure"), "80.0% 33.7% to 96.9%");
});

test("checking notes out of order draws a caution", async (t) => {
  const page = await open(t, "page.html");
  await press(page, "j", "c");
  assert.match(await page.textContent("#progress .caution"), /1 earlier note unchecked/);

  await press(page, "k", "c");
  assert.equal(await page.locator("#progress .caution").count(), 0);
});

test("marks survive a reload, and the browser stores no text or id", async (t) => {
  const page = await open(t, "page.html");
  await goTo(page, "ice chips");
  await markMiss(page, "scrubbed", "water", "ward");
  await markFalse(page, "Okoro");
  await page.click("#check");

  await page.reload();
  await goTo(page, "ice chips");

  assert.deepEqual(await textsOf(page, ".original .miss, .original .false"), ["Okoro", "water"]);
  assert.equal(await page.textContent("#progress b"), "1");
  const words = (await stored(page)).replace(/[0-9a-f]{64}/, "").match(/\p{L}+|\d{3,}/gu);
  assert.deepEqual(words, ["deid", "review", "version", "checked", "falseFindings", "misses", "ward"]);
  assert.deepEqual(await page.evaluate(() => indexedDB.databases()), []);

  page.once("dialog", (dialog) => dialog.accept());
  await press(page, "d");
  await page.click("[data-action=forget]");
  assert.equal(await stored(page), '[{},{},""]');
});

test("a page written anew under the same name does not take the old marks", async (t) => {
  deid("review", "notes.jsonl", "-o", "again.html");
  const page = await open(t, "again.html");
  await press(page, "c");

  deid("review", "notes.jsonl", "-o", "again.html", "--force", "--seed", "2");
  await page.reload();

  assert.equal(await page.textContent("#progress b"), "0");
});

test("a second tab follows the first", async (t) => {
  const page = await open(t, "page.html");
  const second = await page.context().newPage();
  await second.goto(page.url());

  await press(page, "c");
  await second.locator("#check[aria-pressed=true]").waitFor();
  await press(second, "j", "c");

  assert.equal(await second.textContent("#progress b"), "2");
});

test("without storage, the page says so and asks before it is left", async (t) => {
  const prepare = () => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("", "SecurityError"); } });
  const page = await open(t, "page.html", { prepare });
  await goTo(page, "ice chips");
  await dragOver(page, "original", "water");
  await press(page, "m");
  assert.match(await page.textContent("#warnings"), /does not let the page save/);

  const [dialog] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);

  assert.equal(dialog.type(), "beforeunload");
  await dialog.dismiss();
});
