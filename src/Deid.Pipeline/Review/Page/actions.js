// What the buttons and keys do. The page is drawn again after each.

const ACTIONS = {
  next: () => stepToRow(1),
  previous: () => stepToRow(-1),
  nextHighlight: () => stepToHighlight(1),
  previousHighlight: () => stepToHighlight(-1),
  nextWord: () => stepToWord(1),
  previousWord: () => stepToWord(-1),
  morePicked: () => resizePick(1),
  lessPicked: () => resizePick(-1),
  unpick: () => moveTo(cursor.note),
  showNotes: () => openTab(0),
  showNearMisses: () => openTab(1),
  showFindings: () => openTab(2),
  search: () => byId("search").focus(),
  showHelp: () => byId("help").showModal(),
  closeDialogs: () => document.querySelector("dialog[open]").close(),

  markMiss() {
    pickSelection();
    const parts = cursor.span ? keptPartsOf(cursor.span) : [];
    if (pickedMiss()) replaceMisses(pickedMiss(), []);
    else if (parts.length > 0) replaceMisses(cursor.span, parts.map((part) => ({ ...part, kind: likelyKind(part) })));
    if (parts.length === 1) cursor.span = parts[0];
  },

  markFalse() {
    if (pickedFinding()) toggleFalse(pickedFinding());
  },

  nextKind() {
    const kinds = Object.keys(KINDS);
    setKind(kinds[(kinds.indexOf(pickedMiss()?.kind) + 1) % kinds.length]);
  },

  check: () => toggleChecked(cursor.note),

  checkAndNext() {
    if (!isChecked(cursor.note)) toggleChecked(cursor.note);
    stepToRow(1);
  },

  undo() {
    const note = undoChange();
    if (!note || note === cursor.note) return;
    moveTo(note);
    openTab(0);
  },

  showDownloads() {
    drawDownloads();
    byId("downloads").showModal();
  },

  forget() {
    if (!confirm("Erase all marks and checks of this review from the browser?")) return;
    eraseMarks(cursor.note);
    drawDownloads();
  },
};

/** Each row is what the help says, then its keys with their actions. */
const KEYS = [
  ["Next or previous in the list", { J: "next", K: "previous" }],
  ["Next or previous highlight in the note", { N: "nextHighlight", P: "previousHighlight" }],
  ["Next or previous word", { "→": "nextWord", "←": "previousWord" }],
  ["Pick a word more, or a word less", { "Shift →": "morePicked", "Shift ←": "lessPicked" }],
  ["Mark or unmark a miss", { M: "markMiss" }],
  ["Change what kind of miss it is", { T: "nextKind" }],
  ["Mark or unmark a false finding", { F: "markFalse" }],
  ["Mark or unmark the note as checked", { C: "check" }],
  ["Mark the note as checked, and go on", { "Shift C": "checkAndNext" }],
  ["Undo", { U: "undo" }],
  ["List notes, near misses or findings", { 1: "showNotes", 2: "showNearMisses", 3: "showFindings" }],
  ["Search", { "/": "search" }],
  ["Leave the search, or drop the pick", { Esc: "unpick" }],
  ["Download marks", { D: "showDownloads" }],
  ["This help", { "?": "showHelp" }],
];

function actionOfKey(event) {
  const name = { ArrowRight: "→", ArrowLeft: "←", Escape: "Esc" }[event.key] ?? event.key.toUpperCase();
  const bound = Object.assign({}, ...KEYS.map(([, keys]) => keys));
  return ACTIONS[(event.shiftKey && bound[`Shift ${name}`]) || bound[name]];
}

function setKind(kind) {
  const miss = pickedMiss();
  if (miss) replaceMisses(miss, [{ ...miss, kind }]);
}

function likelyKind(span) {
  const near = span.text.candidates.find((candidate) => overlap(candidate, span));
  return near?.type ?? (/\d/.test(quote(span)) ? "id" : "name");
}
