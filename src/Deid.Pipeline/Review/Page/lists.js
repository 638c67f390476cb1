// The side bar: a filtered list of notes, of near misses or of findings. A row is { note, span }, with no span for a note.

const ROWS_AT_ONCE = 200;

// The nearer a score is to 0, the more doubtful. A fixed pattern or a list entry has none, and comes last.
const certaintyOf = (candidate) => Math.abs(candidate.score ?? Number.MAX_VALUE);
const byDoubt = notes.flatMap((note) => note.candidates).sort((one, other) => certaintyOf(one) - certaintyOf(other));
const rowsOf = (spans) => spans.map((span) => ({ note: span.text.note, span }));

const TABS = [
  { name: "Notes", order: "in the order drawn", rows: notes.map((note) => ({ note, span: null })) },
  { name: "Near misses", order: "kept, most doubtful first", rows: rowsOf(byDoubt.filter((each) => !each.removed)) },
  { name: "Findings", order: "removed, most doubtful first", rows: rowsOf(byDoubt.filter((each) => each.removed)) },
];

const STATUS_TESTS = {
  "": () => true,
  unchecked: (note) => !isChecked(note),
  checked: isChecked,
  marked: (note) => missesIn(note).length + falseFindingsIn(note).length > 0,
  random: (note) => note.random,
  chosen: (note) => !note.random,
};

const list = { tab: TABS[0], row: TABS[0].rows[0], limit: ROWS_AT_ONCE };

function filteredRows() {
  const [type, status, query] = [byId("type").value, byId("status").value, byId("search").value.trim().toLowerCase()];
  const hasType = ({ note, span }) => (span ? [span] : note.findings).some((candidate) => candidate.type === type);
  const searched = ({ note, span }) => (span ? [quote(span), span.tag] : [note.id, note.patient ?? "", ...note.texts.map((each) => each.text)]);
  return list.tab.rows.filter((row) =>
    STATUS_TESTS[status](row.note) && (!type || hasType(row)) && (!query || searched(row).some((each) => each.toLowerCase().includes(query))));
}

function openRow(row) {
  if (!row) return;
  list.row = row;
  moveTo(row.note, row.span);
}

/** Works from a row that the filters no longer show, such as a note that has just been checked. */
function stepToRow(step) {
  const shown = new Set(filteredRows());
  const place = list.tab.rows.indexOf(list.row);
  const ahead = step > 0 ? list.tab.rows.slice(place + 1) : list.tab.rows.slice(0, Math.max(place, 0)).reverse();
  openRow(ahead.find((row) => shown.has(row)));
}

function openTab(index) {
  Object.assign(list, { tab: TABS[index], row: undefined, limit: ROWS_AT_ONCE });
  openRow(index === 0 ? TABS[0].rows[cursor.note.index] : filteredRows()[0]);
}

function applyFilters() {
  const rows = filteredRows();
  list.limit = ROWS_AT_ONCE;
  if (!rows.includes(list.row)) openRow(rows[0]);
}

function drawList() {
  const rows = filteredRows();
  list.limit = Math.max(list.limit, rows.indexOf(list.row) + 10);
  refill(byId("tabs"), TABS.map((tab, index) =>
    element("button", { "data-key": index, "aria-pressed": tab === list.tab, onclick: drawing(() => openTab(index)) }, tab.name)));
  const filtered = rows.length < list.tab.rows.length ? ` of ${number(list.tab.rows.length)}` : "";
  fill(byId("list-caption"), `${number(rows.length)}${filtered} ${list.tab.order}`);
  const showMore = () => {
    list.limit += ROWS_AT_ONCE;
    drawList();
  };
  refill(byId("list"),
    rows.slice(0, list.limit).map((row, index) => element("button.row",
      { "data-key": index, "aria-current": row === list.row, tabindex: row === list.row ? 0 : -1, onclick: drawing(() => openRow(row)) },
      row.span ? candidateRow(row.span) : noteRow(row.note))),
    rows.length === 0 && element("p.hint", {}, filtered ? "Nothing matches the filters." : "There are none."),
    rows.length > list.limit && element("button.more", { onclick: showMore }, "Show more"));
}

// scrollIntoView would also scroll a small window away from the note.
function revealRow() {
  const [view, row] = [byId("list"), byId("list").querySelector("[aria-current=true]")];
  if (row) view.scrollTop = Math.min(row.offsetTop, Math.max(view.scrollTop, row.offsetTop + row.offsetHeight - view.clientHeight));
}

function noteRow(note) {
  const [missed, wrong] = [missesIn(note).length, falseFindingsIn(note).length];
  const main = note.texts.find((text) => text.main);
  return [
    element("span.line", {},
      element("span.tick", { role: "img", "aria-label": isChecked(note) ? "checked" : "unchecked" }, isChecked(note) && "✓"),
      element("b", {}, labelOf(note)),
      missed > 0 && element("span.badge.bad", {}, `${missed} missed`),
      wrong > 0 && element("span.badge", {}, `${wrong} false`),
      element("span.aside", {}, `${note.findings.length} found`)),
    element("span.excerpt", {}, quote({ text: main, start: 0, end: 80 })),
  ];
}

function candidateRow(candidate) {
  const { text, start, end, removed, type, score } = candidate;
  return [
    element("span.line", {},
      element(removed ? "b.finding" : "b.near", { "data-type": type }, quote(candidate)),
      missesAt(candidate).length > 0 && element("span.badge.bad", {}, "missed"),
      isFalse(candidate) && element("span.badge", {}, "false"),
      element("span.aside", {}, score === undefined ? "by rule" : signed(score))),
    element("span.excerpt", {}, start > 16 && "…", quote({ text, start: start - 16, end: end + 40 })),
  ];
}
