// Where the reader is: a note, and a span of it that the mouse or the keys have picked. Marks apply to that span.

const cursor = { note: notes[0], span: null };

function moveTo(note, span = null) {
  Object.assign(cursor, { note, span });
}

/** What the detector made of the picked span, if it lies within one candidate. */
const pickedCandidate = () => cursor.span?.text.candidates.find((candidate) => covers(candidate, cursor.span));
const pickedFinding = () => (pickedCandidate()?.removed ? pickedCandidate() : undefined);
const pickedMiss = () => cursor.span && missesAt(cursor.span).find((miss) => keptPartsOf(cursor.span).every((part) => covers(miss, part)));

/** The note's findings, marked misses and near misses, in reading order and never overlapping. */
function highlightsOf(text) {
  const misses = missesOf(text);
  return [...misses, ...text.candidates.filter((candidate) => !misses.some((miss) => overlap(miss, candidate)))].sort(byStart);
}

/** Of spans in reading order, the first after the cursor or the last before it. */
function neighbour(spans, step) {
  const { note, span } = cursor;
  if (!span) return spans.at(step > 0 ? 0 : -1);
  const order = (other) => note.texts.indexOf(other.text) - note.texts.indexOf(span.text);
  return step > 0
    ? spans.find((other) => (order(other) || other.start - span.end) >= 0)
    : spans.findLast((other) => (order(other) || other.end - span.start) <= 0);
}

function stepToHighlight(step) {
  cursor.span = neighbour(cursor.note.texts.flatMap(highlightsOf), step) ?? cursor.span;
}

function stepToWord(step) {
  const word = neighbour(cursor.note.texts.flatMap(wordsOf), step);
  if (word) cursor.span = widened(word);
}

/** Takes in the next word, or lets the last one go. */
function resizePick(step) {
  const { span } = cursor;
  if (!span) return stepToWord(step);
  const words = wordsOf(span.text);
  const last = step > 0 ? words.find((word) => word.end > span.end) : words.findLast((word) => word.end < span.end);
  if (last && last.end > span.start) cursor.span = { text: span.text, start: span.start, end: last.end };
}

/** A span that lies within a highlight stands for all of it. */
const widened = (span) => highlightsOf(span.text).find((highlight) => covers(highlight, span)) ?? span;

/** Picks the whole words of the mouse's selection, or the word that was clicked, on either side. Says whether there were any. */
function pickSelection() {
  const selection = getSelection();
  const range = selection.rangeCount > 0 ? selection.getRangeAt(0) : null;
  const span = range && spanOfRange(range);
  if (!span) return false;
  const reach = span.start === span.end ? { ...span, start: span.start - 1, end: span.end + 1 } : span;
  const words = wordsOf(span.text).filter((word) => overlap(word, reach));
  cursor.span = words.length > 0 ? widened({ ...words[0], end: words.at(-1).end }) : null;
  selection.removeAllRanges();
  return true;
}

// A selection that strays into another pane counts only in the first.
function spanOfRange(range) {
  const pane = [...byId("note").querySelectorAll(".pane")].find((each) => range.intersectsNode(each));
  const pieces = [...(pane?.querySelectorAll("[data-start]") ?? [])].filter((piece) => range.intersectsNode(piece));
  if (pieces.length === 0) return null;
  return {
    text: cursor.note.texts[pane.dataset.place],
    start: offsetIn(pieces[0], range.startContainer, range.startOffset, "start"),
    end: offsetIn(pieces.at(-1), range.endContainer, range.endOffset, "end"),
  };
}

// A replacement has its own length, so only its two ends map back to the original.
function offsetIn(piece, node, units, edge) {
  if (node !== piece.firstChild) return Number(piece.dataset[edge]);
  if (!piece.matches(".scrubbed .finding")) return Number(piece.dataset.start) + lengthOf(node.data.slice(0, units));
  return Number(piece.dataset[units === 0 ? "start" : units === node.length ? "end" : edge]);
}
