// The panel beside the note: the buttons that mark the picked span, and the detector's evidence on it.

function drawInspector() {
  const [candidate, finding, miss] = [pickedCandidate(), pickedFinding(), pickedMiss()];
  fill(byId("mark-miss"), miss ? "Not a miss " : "Mark miss ", keycap("M"));
  fill(byId("mark-false"), finding && isFalse(finding) ? "Not false " : "Mark false ", keycap("F"));
  byId("mark-miss").disabled = Boolean(finding);
  byId("mark-false").disabled = !finding;
  byId("kind-row").hidden = !miss;
  if (miss) byId("kind").value = miss.kind;
  fill(byId("inspector"), cursor.span ? [verdictOn(candidate, miss), evidenceFor(candidate)] : instructions());
}

function instructions() {
  return [
    element("p.hint", {}, "Click a highlight, or press ", keycap("N"), ", to see its evidence."),
    element("p.hint", {}, "If an identifier was left in, click or select it on either side, or walk to it with ",
      keycap("←"), " ", keycap("→"), ", and mark it as a miss."),
    element("p.hint", {}, "When you have read the whole note, mark it as checked."),
  ];
}

function verdictOn(candidate, miss) {
  const verdict = candidate?.removed ? `Removed as ${candidate.tag}` : candidate ? `Kept, but weighed as ${candidate.tag}` : "Kept";
  return [
    element("h2.quoted", {}, quote(candidate ?? cursor.span)),
    element("p.verdict", {},
      candidate && element("span.finding", { "data-type": candidate.type }, TYPE_NAMES[candidate.type]), " ",
      miss && element("span.badge.bad", {}, "missed"),
      candidate && isFalse(candidate) && element("span.badge", {}, "false")),
    (candidate || !cursor.span.text.findings.some((each) => overlap(each, cursor.span))) && element("p", {}, verdict),
  ];
}

function evidenceFor(candidate) {
  if (!candidate) return element("p.hint", {}, "Evidence is shown for one finding or near miss at a time.");
  const { score, evidence } = candidate;
  const heaviest = Math.max(...evidence.map(([, weight]) => Math.abs(weight)));
  return [
    element("h3", {}, "Evidence", score !== undefined && element("span.aside", {}, `score ${signed(score)}`)),
    element("ul.evidence", {}, evidence.map(([name, weight]) => element("li", {},
      element("span", {}, name),
      weight !== 0 && [
        element(weight > 0 ? "span.weight.for" : "span.weight.against", { vars: { size: percentOf(Math.abs(weight), heaviest) } }),
        element("span.aside", {}, signed(weight)),
      ]))),
    element("p.hint", {}, score !== undefined ? "Log odds. Above 0 is removed; the nearer to 0, the more doubtful."
      : evidence.length > 0 ? "Decided by this rule, without weighing." : "No evidence was recorded."),
  ];
}
