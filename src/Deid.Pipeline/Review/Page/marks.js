// The reader's marks. They are saved at every change, as positions and kinds under a hash of the page's data.
// No text and no id is ever stored, so what stays in the browser means nothing without the page.

const STORAGE_KEY = `deid-review-${byId("data").dataset.fingerprint}`;
const noMarks = () => ({ version: 1, checked: {}, falseFindings: {}, misses: {} });

let marks = noMarks();
let storageWorks = true;
const undoSteps = [];

const keyOf = (finding) => `${finding.text.key}.${finding.start}`;
const isChecked = (note) => note.index in marks.checked;
const isFalse = (finding) => keyOf(finding) in marks.falseFindings;
const missesOf = (text) => (marks.misses[text.key] ?? []).map(([start, end, kind]) => ({ text, start, end, kind }));
const missesIn = (note) => note.texts.flatMap(missesOf);
const falseFindingsIn = (note) => note.findings.filter(isFalse);
const missesAt = (span) => missesOf(span.text).filter((miss) => overlap(miss, span));
const hasMarks = () => JSON.stringify(marks) !== JSON.stringify(noMarks());

function loadMarks() {
  undoSteps.length = 0;
  try {
    const stored = JSON.parse(localStorage.getItem(STORAGE_KEY));
    marks = stored?.version === 1 ? stored : noMarks();
  } catch (error) {
    storageWorks = error instanceof SyntaxError;
  }
}

function saveMarks() {
  try {
    if (hasMarks()) localStorage.setItem(STORAGE_KEY, JSON.stringify(marks));
    else localStorage.removeItem(STORAGE_KEY);
    storageWorks = true;
  } catch {
    storageWorks = false;
  }
}

function changeMarks(note, change) {
  undoSteps.push({ note, before: JSON.stringify(marks) });
  if (undoSteps.length > 200) undoSteps.shift();
  change();
  saveMarks();
}

/** Returns the note whose marks changed back, if there was a change. */
function undoChange() {
  const step = undoSteps.pop();
  if (step) {
    marks = JSON.parse(step.before);
    saveMarks();
  }
  return step?.note;
}

function toggle(set, key) {
  if (key in set) delete set[key];
  else set[key] = 1;
}

const toggleChecked = (note) => changeMarks(note, () => toggle(marks.checked, note.index));
const toggleFalse = (finding) => changeMarks(finding.text.note, () => toggle(marks.falseFindings, keyOf(finding)));
const eraseMarks = (note) => changeMarks(note, () => (marks = noMarks()));

/** Puts `added` in the place of the misses that overlap a span. */
function replaceMisses(span, added) {
  const misses = [...missesOf(span.text).filter((miss) => !overlap(miss, span)), ...added].sort(byStart);
  changeMarks(span.text.note, () => {
    if (misses.length > 0) marks.misses[span.text.key] = misses.map(({ start, end, kind }) => [start, end, kind]);
    else delete marks.misses[span.text.key];
  });
}
