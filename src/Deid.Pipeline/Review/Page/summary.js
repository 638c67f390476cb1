// The top of the page: what was read, the chart of findings by type, and the estimates.

function drawFacts() {
  const found = sum(Object.values(archive.findings));
  fill(byId("facts"), element("bdi", {}, settings.input),
    ` · ${plural(archive.notes, "note")} of ${plural(archive.patients, "patient")} · ${plural(found, "finding")} · seed ${settings.seed}`);
  fill(byId("settings"), ...definitions([
    ["Deid", settings.deid],
    ["Input", settings.input],
    ["Random sample", `${number(sample.length)} of ${plural(archive.notes, "note")}, seed ${settings.seed}`],
    ["Extra notes", `${number(notes.length - sample.length)}, with the closest near misses of ${plural(archive.searched, "further note")}`],
    ["Replacement", settings.key_id ? `${settings.replace}, key ${settings.key_id}` : settings.replace],
    ["Filters of the config", settings.filters],
    ["Lists of the config", settings.lists],
    ["Built-in lists", settings.builtin_lists ? "used" : "names and places not used"],
    ...settings.site_files.map((file) => [file.name, element("code", {}, `SHA-256 ${file.sha256}`)]),
  ]));
}

function drawWarnings() {
  fill(byId("warnings"), [
    !storageWorks && "This browser does not let the page save your marks. Download them before you leave.",
    archive.unscanned.length > 0 && `A run copies these columns without scanning them: ${archive.unscanned.join(", ")}.`,
    archive.skipped > 0 && `Bad records, skipped and not sampled: ${number(archive.skipped)}.`,
    archive.too_long > 0 && `Notes over 1 MB, scrubbed but not sampled: ${number(archive.too_long)}.`,
  ].filter(Boolean).join(" "));
}

function drawChart() {
  const counts = Object.entries(archive.findings).sort(([, one], [, other]) => other - one);
  const filterBy = (type) => {
    byId("type").value = byId("type").value === type ? "" : type;
    applyFilters();
  };
  refill(byId("chart"), counts.map(([type, count]) => element("button.bar",
    {
      "data-key": type,
      "data-type": type,
      "aria-pressed": byId("type").value === type,
      title: "Filter the list by this type",
      vars: { size: percentOf(count, counts[0][1]) },
      onclick: drawing(() => filterBy(type)),
    },
    element("span", {}, TYPE_NAMES[type]), element(count > 0 ? "span.length" : "span"), element("span.aside", {}, number(count)))));
}

function drawEstimates() {
  const { recall, precision } = estimates();
  drawEstimate(byId("recall"), "Recall", recall, "identifiers removed");
  drawEstimate(byId("precision"), "Precision", precision, "findings right");
  const [checked, skipped] = [sample.filter(isChecked).length, skippedNotes()];
  fill(byId("progress"),
    element("h2", {}, "Checked ", element("small", {}, "in the sample")),
    element("p.figure", {}, element("b", {}, number(checked)), ` of ${number(sample.length)}`),
    element("div.scale", { vars: { low: "0%", high: percentOf(checked, sample.length) } }),
    skipped > 0
      ? element("p.caution", {}, `${plural(skipped, "earlier note")} unchecked. Picking notes biases the estimates.`)
      : element("p.hint", {}, "Check them in their order."));
}

function drawEstimate(card, name, estimate, meaning) {
  const heading = element("h2", {}, `${name} `, element("small", {}, "with 95% interval"));
  if (!estimate) {
    const reason = sample.some(isChecked) ? "Nothing to count yet." : "Shown once notes are checked.";
    fill(card, heading, element("p.figure", {}, element("b", {}, "–")), element("div.scale"), element("p.hint", {}, reason));
    return;
  }

  // One miss in thousands must not read as 100%.
  const percent = (share) => `${share < 1 ? Math.min(100 * share, 99.9).toFixed(1) : 100}%`;
  const { value, low, high, right, total } = estimate;
  fill(card, heading,
    element("p.figure", {}, element("b", {}, percent(value)), ` ${percent(low)} to ${percent(high)}`),
    element("div.scale.interval", { vars: { low: percentOf(low, 1), high: percentOf(high, 1), value: percentOf(value, 1) } }),
    element("p.hint", {}, `${number(right)} of ${number(total)} ${meaning}.`));
}
