// Connects the page's controls to the actions, and draws it.

function draw() {
  drawWarnings();
  drawChart();
  drawEstimates();
  drawList();
  drawNote();
  drawInspector();
  revealRow();
}

/** A listener that does something, and then draws the page. */
const drawing = (act) => (event) => {
  act(event);
  draw();
};

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]")) return;

  // Fields keep their own keys, until the reader leaves them.
  if (event.target.matches("input, select")) {
    if (event.key !== "Escape" && !(event.key === "Enter" && event.target.matches("input"))) return;
    event.preventDefault();
    byId("note").focus();
    return;
  }
  const action = actionOfKey(event);
  if (!action) return;
  event.preventDefault();
  drawing(action)();
}

function onNoteRelease(event) {
  const clicked = getSelection().isCollapsed && event.target.closest(".finding, .near, .miss");
  if (event.button !== 0 || !pickSelection()) return;

  // A highlight may be less than a word, and a click on a tag has no place in the original.
  if (clicked) {
    const text = cursor.note.texts[clicked.closest(".pane").dataset.place];
    cursor.span = highlightsOf(text).find((highlight) => highlight.end > Number(clicked.dataset.start));
  }
  draw();
}

/** After a choice with the mouse, the next letter typed should be a command, and not choose again. */
function listenToMenu(menu, act) {
  let byMouse = false;
  menu.addEventListener("pointerdown", () => (byMouse = true));
  menu.addEventListener("blur", () => (byMouse = false));
  menu.addEventListener("change", drawing(() => {
    act(menu.value);
    if (byMouse) byId("note").focus();
  }));
}

byId("type").append(...Object.entries(TYPE_NAMES).map(([value, name]) => element("option", { value }, name)));
byId("kind").append(...Object.entries(KINDS).map(([value, { label }]) => element("option", { value }, label)));
fill(byId("keys"), ...definitions(KEYS.map(([meaning, keys]) => [Object.keys(keys).map(keycap), meaning])));

for (const button of document.querySelectorAll("[data-action]")) button.addEventListener("click", drawing(ACTIONS[button.dataset.action]));
listenToMenu(byId("type"), applyFilters);
listenToMenu(byId("status"), applyFilters);
listenToMenu(byId("kind"), setKind);
byId("search").addEventListener("input", drawing(applyFilters));
byId("note").addEventListener("mouseup", onNoteRelease);
addEventListener("keydown", onKey);

// Two tabs of one page would otherwise overwrite each other's marks.
addEventListener("storage", (event) => event.key === STORAGE_KEY && drawing(loadMarks)());
addEventListener("beforeunload", (event) => {
  if (!storageWorks && hasMarks()) event.preventDefault();
});

loadMarks();
drawFacts();
draw();
