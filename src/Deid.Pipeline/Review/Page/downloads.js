// The dialog that hands the marks over as files.

const SITE_FILE_NOTES = {
  "known.csv": "removed from that patient's notes",
  "patterns.txt": "removed from every note",
  "lists/keep.txt": "goes in lists/; read it first, since a wrong line leaks in every note",
};

function drawDownloads() {
  const [random, all] = [sample.filter(isChecked), notes.filter(isChecked)];
  const unchecked = notes.filter((note) => !isChecked(note) && STATUS_TESTS.marked(note)).length;
  fill(byId("gold-files"),
    random.length > 0 && fileRow("gold.jsonl", `${plural(random.length, "note")} of the random sample, as in the estimates`, () => goldOf(random)),
    all.length > random.length && fileRow("gold-all.jsonl", `${plural(all.length, "note")} with the extra ones, so not random`, () => goldOf(all)),
    all.length === 0 && element("p.hint", {}, "No note is checked yet."),
    unchecked > 0 && element("p.caution", {}, `Left out until checked: ${plural(unchecked, "note")} with marks.`));

  const { files, unlisted } = siteLines();
  const zip = () => zipOf(files.map((file) => ({ ...file, name: `reviewed/${file.name}` })));
  fill(byId("site-files"),
    files.length > 0 ? fileRow("reviewed.zip", "the files below, as a site folder of their own", zip) : element("p.hint", {}, "There are none yet."),
    files.map(({ name, content }) => element("div.site-file", {},
      fileRow(name.split("/").at(-1), SITE_FILE_NOTES[name] ?? "goes in lists/; removed from every note", () => content),
      element("pre", {}, content))),
    unlisted > 0 && element("p.caution", {},
      `No line for ${plural(unlisted, "mark")}: initials, dates with no patient, false numbers, and words that are identifiers elsewhere.`));
}

function fileRow(name, description, makeContent) {
  return element("p.file", {}, element("button", { onclick: () => download(name, makeContent()) }, name), element("span", {}, description));
}

function download(name, content) {
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href: url, download: name }).click();

  // The browser may ask where to save it before it reads the address.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
