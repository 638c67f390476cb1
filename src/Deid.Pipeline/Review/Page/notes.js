// The review's data, which never changes. A note has one or more texts; a span is { text, start, end }, in code points as in
// `deid score`; and a candidate is a span that the detector weighed: a finding if it was removed, or else a near miss.

const { settings, archive, notes } = JSON.parse(byId("data").textContent);

notes.forEach((note, index) => {
  note.index = index;
  note.texts.forEach((text, place) => {
    Object.assign(text, { note, key: `${index}.${place}` });
    for (const candidate of text.candidates) Object.assign(candidate, { text, removed: candidate.replacement !== null });
    text.findings = text.candidates.filter((candidate) => candidate.removed);
  });
  note.candidates = note.texts.flatMap((text) => text.candidates);
  note.findings = note.texts.flatMap((text) => text.findings);
});

const sample = notes.filter((note) => note.random);

const TYPE_NAMES = {
  name: "Name", place: "Place", org: "Organisation", date: "Date", year: "Year", age: "Age", phone: "Phone",
  email: "E-mail", url: "URL", ip: "IP address", id: "ID number", other: "Other",
};

/** What a miss can be. A kind is finer than a type where that decides which file of the site folder gets its line. */
const KINDS = {
  name: { type: "name", label: "a patient or relative" },
  staff: { type: "name", label: "a member of staff" },
  place: { type: "place", label: "a town or county" },
  street: { type: "place", label: "an address" },
  org: { type: "org", label: "an organisation" },
  ward: { type: "org", label: "a ward or building" },
  date: { type: "date", label: "a date" },
  year: { type: "year", label: "a year" },
  age: { type: "age", label: "an age over 89" },
  phone: { type: "phone", label: "a phone number" },
  email: { type: "email", label: "an e-mail address" },
  url: { type: "url", label: "a URL" },
  ip: { type: "ip", label: "an IP address" },
  id: { type: "id", label: "an ID number" },
  other: { type: "other", label: "something else" },
};

const WORD = /[\p{L}\p{Nd}][\p{L}\p{Nd}\p{M}]*(?:['’]\p{L}[\p{L}\p{M}]+)?/gu;

/** JavaScript counts an emoji as two. Most texts have none, and serve as their own list of code points. */
function pointsOf(text) {
  return (text.points ??= /[\uD800-\uDFFF]/.test(text.text) ? Array.from(text.text) : text.text);
}

function quote({ text, start, end }) {
  const part = pointsOf(text).slice(Math.max(0, start), end);
  return typeof part === "string" ? part : part.join("");
}

const lengthOf = (string) => Array.from(string).length;
const wholeOf = (text) => ({ text, start: 0, end: pointsOf(text).length });
const overlap = (one, other) => one.text === other.text && one.start < other.end && other.start < one.end;
const covers = (outer, inner) => outer.text === inner.text && outer.start <= inner.start && inner.end <= outer.end;
const byStart = (one, other) => one.start - other.start;
const labelOf = (note) => (note.random ? `Note ${note.index + 1}` : `Extra ${note.index + 1 - sample.length}`);

/** The spans that a global regex matches inside a span. */
function matchesIn(span, regex) {
  const string = quote(span);
  let [unit, point] = [0, span.start];
  return Array.from(string.matchAll(regex), (match) => {
    const start = point + lengthOf(string.slice(unit, match.index));
    [unit, point] = [match.index + match[0].length, start + lengthOf(match[0])];
    return { text: span.text, start, end: point };
  });
}

const wordsOf = (text) => (text.words ??= matchesIn(wholeOf(text), WORD));

/** The parts of a span that reach the output, each from its first word to its last. */
function keptPartsOf(span) {
  const parts = [];
  let start = span.start;
  for (const stop of [...span.text.findings.filter((finding) => overlap(finding, span)), { start: span.end, end: span.end }]) {
    const words = stop.start > start ? matchesIn({ text: span.text, start, end: stop.start }, WORD) : [];
    if (words.length > 0) parts.push({ ...words[0], end: words.at(-1).end });
    start = stop.end;
  }
  return parts;
}
