// One note, original beside scrubbed. Both sides are cut into the same pieces and rows, so that their lines stay level.

/** Browsers limit the rows of a grid, so a longer note gets several lines a row. */
const MOST_ROWS = 1000;

function drawNote() {
  const { note } = cursor;
  const facts = [`id ${note.id}`, note.patient !== null && `patient ${note.patient}`, note.date].filter(Boolean);
  fill(byId("note-title"),
    element("h2", {}, labelOf(note), element("small", {}, note.random
      ? ` of ${number(sample.length)} in the random sample`
      : " chosen for a near miss; not in the estimates")),
    element("p", {}, facts.map((fact) => element("bdi", {}, fact))));
  fill(byId("check"), isChecked(note) ? "✓ Checked " : "Mark as checked ", keycap("C"));
  byId("check").setAttribute("aria-pressed", isChecked(note));

  const view = byId("note");
  const scrolled = view.dataset.note === String(note.index) ? view.scrollTop : 0;
  fill(view, note.texts.map(sideBySide));
  view.dataset.note = note.index;
  view.scrollTop = scrolled;
  view.querySelector(".picked")?.scrollIntoView({ block: "nearest" });
}

function sideBySide(text, place) {
  const rows = rowsOfText(text);
  const pane = (side, title) => element(`div.pane.${side}`, { "data-place": place },
    element("h3", {}, title, text.note.texts.length > 1 && element("small", {}, ` ${text.column}`)),
    element("div.text", {}, rows.map((pieces) => element("div", {}, pieces.map((piece) => drawPiece(piece, side))))));
  return element("div.sides", { vars: { rows: rows.length + 1 } }, pane("original", "Original"), pane("scrubbed", "Scrubbed"));
}

/** Rows of pieces. A piece is a span with one look: it ends at each edge of a highlight or of the pick, and at each row's end. */
function rowsOfText(text) {
  const whole = wholeOf(text);
  const highlights = highlightsOf(text);
  const lineEnds = matchesIn(whole, /\r\n|[\r\n]/g).map((match) => match.end);
  const rowEnds = new Set(lineEnds.filter((_, index) => index % Math.ceil(lineEnds.length / MOST_ROWS) === 0));
  const picked = cursor.span?.text === text ? [cursor.span] : [];
  const edges = new Set([whole.end, ...rowEnds, ...[...highlights, ...picked].flatMap((span) => [span.start, span.end])]);

  const rows = [[]];
  let [start, next] = [0, 0];
  for (const end of [...edges].sort((one, other) => one - other)) {
    while (highlights[next]?.end <= start) next++;
    const highlight = highlights[next]?.start <= start ? highlights[next] : undefined;

    // A finding is replaced whole, so it is never cut.
    if (end === start || (highlight?.removed && end < highlight.end)) continue;
    rows.at(-1).push({ text, start, end, highlight });
    if (rowEnds.has(end) && end < whole.end) rows.push([]);
    start = end;
  }
  return rows;
}

function drawPiece(piece, side) {
  const { highlight, start, end } = piece;
  const look = !highlight ? "" : highlight.kind ? ".miss" : !highlight.removed ? ".near" : isFalse(highlight) ? ".finding.false" : ".finding";
  const picked = cursor.span && overlap(piece, cursor.span) ? ".picked" : "";
  const title = highlight && (highlight.kind ? `Missed: ${KINDS[highlight.kind].label}` : `${TYPE_NAMES[highlight.type]}: ${highlight.tag}`);
  return element(`span${look}${picked}`, { "data-start": start, "data-end": end, "data-type": highlight?.type, title },
    side === "scrubbed" && highlight?.removed ? highlight.replacement : quote(piece));
}
