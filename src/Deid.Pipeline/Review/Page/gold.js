// The marks as a gold standard for `deid score`: JSON Lines in the form of a run's --spans file, with the text.

function goldOf(checkedNotes) {
  return checkedNotes.map((note) => `${JSON.stringify(goldNote(note))}\n`).join("");
}

function goldNote(note) {
  const main = note.texts.find((text) => text.main);
  const others = note.texts.filter((text) => !text.main).map((text) => [text.column, goldSpans(text)]);
  return {
    version: 1,
    id: note.id,
    patient_id: note.patient,
    date: note.date,
    text: main.text,
    spans: goldSpans(main),
    other_columns: others.length > 0 ? Object.fromEntries(others) : undefined,
  };
}

function goldSpans(text) {
  return [...text.findings.filter((finding) => !isFalse(finding)), ...missesOf(text)]
    .sort(byStart)
    .map(({ start, end, type, kind }) => ({ start, end, type: type ?? KINDS[kind].type }));
}
