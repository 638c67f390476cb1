// Recall and precision. Notes that were chosen for their near misses would bias them, so only the random sample counts.

const Z_95 = 1.959964;

function estimates() {
  const counts = sample.filter(isChecked).map((note) => {
    const right = note.findings.length - falseFindingsIn(note).length;
    return { right, identifiers: right + missesIn(note).length, findings: note.findings.length };
  });
  return {
    recall: proportion(counts.map((count) => [count.right, count.identifiers])),
    precision: proportion(counts.map((count) => [count.right, count.findings])),
  };
}

/** A proportion and its 95% Wilson interval, from [right, total] of each note. Null if there is nothing to count. */
function proportion(pairs) {
  const right = sum(pairs.map(([part]) => part));
  const total = sum(pairs.map(([, whole]) => whole));
  if (total === 0) return null;
  const value = right / total;
  const size = total / designEffect(pairs, value, total);
  const pull = Z_95 ** 2 / size;
  const centre = (value + pull / 2) / (1 + pull);
  const margin = (Z_95 * Math.sqrt((value * (1 - value) + pull / 4) / size)) / (1 + pull);
  return { right, total, value, low: right === 0 ? 0 : centre - margin, high: right === total ? 1 : centre + margin };
}

// Notes are drawn, not identifiers, and a missed name tends to be missed all through its note. This is Kish's ratio of the
// variance between notes to that of independent draws. It is only ever allowed to widen the interval.
function designEffect(pairs, value, total) {
  if (pairs.length < 2 || value === 0 || value === 1) return 1;
  const spread = (pairs.length / (pairs.length - 1)) * sum(pairs.map(([part, whole]) => (part - value * whole) ** 2));
  return Math.max(1, spread / (total * value * (1 - value)));
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The count of unchecked notes that come before a checked one. Picking which notes to check makes the sample less random. */
const skippedNotes = () => sample.findLastIndex(isChecked) + 1 - sample.filter(isChecked).length;
