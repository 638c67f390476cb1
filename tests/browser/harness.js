// Runs the built deid in a scratch folder, and opens its pages from the disk, as a reader does.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "deid-browser-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
});

export const at = (name) => path.join(folder, name);
export const read = (name) => fs.readFileSync(at(name), "utf8");
export const readLines = (name) => read(name).trimEnd().split("\n").map((line) => JSON.parse(line));
export const writeLines = (name, rows) => fs.writeFileSync(at(name), rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
export const run = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
export const deid = (...args) => run(process.env.DEID, ...args);

export async function close() {
  await browser.close();
  fs.rmSync(folder, { recursive: true });
}

/** Opens a page with empty storage. When the test ends, it fails if the page raised an error or asked for anything but itself. */
export async function open(test, name, { prepare, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 860 }, offline: true, ...options });
  const url = pathToFileURL(at(name)).href;
  const faults = [];
  context.setDefaultTimeout(15_000);
  context.on("request", (request) => request.url() === url || faults.push(`request for ${request.url()}`));
  context.on("weberror", (error) => faults.push(error.error().stack));
  context.on("console", (message) => faults.push(message.text()));
  if (prepare) await context.addInitScript(prepare);
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Presses a key until this text is picked. Which near misses lie on the way is the detector's affair. */
export async function pressUntil(page, key, text) {
  for (let presses = 0; (await textsOf(page, ".quoted"))[0] !== text; presses++) {
    assert.ok(presses < 20, `${key} does not reach ${text}`);
    await press(page, key);
  }
}

/** Goes to the first note that holds this text. */
export async function goTo(page, text) {
  await page.fill("#search", text);
  await page.locator("#list .row").first().click();
  await page.fill("#search", "");
  await press(page, "Escape");
}

/** Drags the mouse over the first occurrence of a text on one side of the note. */
export async function dragOver(page, side, text) {
  const [from, to] = await page.locator(`.${side} .text`).first().evaluate((pane, wanted) => {
    const pointAt = (offset, edge) => {
      const walker = document.createTreeWalker(pane, NodeFilter.SHOW_TEXT);
      while (walker.nextNode() && offset >= walker.currentNode.length) offset -= walker.currentNode.length;
      const range = new Range();
      range.setStart(walker.currentNode, offset);
      range.setEnd(walker.currentNode, offset + 1);
      const box = [...range.getClientRects()].at(-1);
      return [edge === "left" ? box.left + 1 : box.right - 1, box.top + box.height / 2];
    };
    const start = pane.textContent.indexOf(wanted);
    if (start < 0) throw new Error(`${wanted} is not shown`);
    return [pointAt(start, "left"), pointAt(start + wanted.length - 1, "right")];
  }, text);
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 2 });
  await page.mouse.up();
}

export async function markMiss(page, side, text, kind) {
  await dragOver(page, side, text);
  await page.click("#mark-miss");
  if (kind) await page.selectOption("#kind", kind);
}

export async function markFalse(page, text) {
  await page.locator(".original .finding", { hasText: text }).first().click();
  await page.click("#mark-false");
}

export async function download(page, name) {
  await page.click("[data-action=showDownloads]");
  const [file] = await Promise.all([page.waitForEvent("download"), page.locator("#downloads button", { hasText: name }).click()]);
  await file.saveAs(at(file.suggestedFilename()));
  await press(page, "Escape");
}

export const textsOf = (page, selector) => page.locator(selector).allTextContents();
