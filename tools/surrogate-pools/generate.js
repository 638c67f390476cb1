// Writes the name and town pools of a new surrogate version: node tools/surrogate-pools/generate.js DIR
// A released version's pools are frozen, so DIR must not hold them yet. Its other files are written directly.
const fs = require('node:fs');
const path = require('node:path');

const LETTERS = 'abcdefghijklmnoprstvwz';
const PREFIXES = ['bin', 'da', 'de', 'del', 'der', 'di', 'dos', 'du', 'el', 'ibn', 'la', 'van', 'von'];
const TOWN_STEMS = `Alder Amber Ash Bay Beech Bel Birch Brad Briar Brook Cald Carl Cedar Clay Clear Cole Cran Dal Dun East Elm Ever
  Fair Fern Glen Gran Green Hal Hart Haw Hazel High Holl Ken Kings Lake Lang Lin Lynd Maple Mar Mead Mill Nor Oak Pem Pine Ray Red
  Ridge Rock Rose Row Shel Silver Spring Stan Stone Thorn Wake Wal West Whit Wil Win Wood`.split(/\s+/);
const TOWN_ENDINGS = 'borough bridge brook bury crest dale field ford haven hurst mont port ton view ville wick wood worth'.split(' ');

// A frequency level is half a power of ten.
const MAINLY_ONE_ROLE = 3;

const lines = (file) => fs.readFileSync(path.join(__dirname, '../..', file), 'utf8').split('\n').filter(Boolean);
const capitalise = (word) => word[0].toUpperCase() + word.slice(1);

function write(file, entries) {
  fs.writeFileSync(path.join(process.argv[2], file), [...new Set(entries)].sort().join('\n') + '\n', { flag: 'wx' });
}

/** f, m, e: a female, male or unisex first name. F, M: also a common last name. None: a last name. */
function roleOf({ name, last, female, male }) {
  const first = Math.max(female, male);
  if (PREFIXES.includes(name)) return 'p';
  if (first === 0 || last - first >= MAINLY_ONE_ROLE || (first <= 2 && last >= first)) return undefined;
  if (last >= 3 && first - last < MAINLY_ONE_ROLE) return female > male ? 'F' : 'M';
  return female === male ? 'e' : female > male ? 'f' : 'm';
}

const names = lines('lists/name_frequency.tsv')
  .map((line) => line.split('\t'))
  .map(([name, last, female, male]) => ({ name, last: +last, female: +female, male: +male }))
  .filter(({ name }) => /^[a-z]{2,}$/.test(name));

// A surrogate must read as a name, and must not put a clinical word, a month or a place into a note.
const misleading = new Set([
  ...['dict/commonest_words.txt', 'dict/medical_terms.txt', 'lists/ethnicities_unambig.txt', 'lists/countries_unambig.txt',
    'lists/us_states.txt'].flatMap(lines).map((word) => word.toLowerCase()),
  ...'january april may june august jan dick fanny gay willaim'.split(' '),
]);
const candidates = names.filter(({ name }) => name.length >= 3 && name.length <= 11 && !/^mc/.test(name) && !misleading.has(name));

/** For each first letter, the `count` best by `score`; past `atLeast`, only those that score 4 or more. */
function pool(file, atLeast, count, score) {
  write(file, [...LETTERS].flatMap((letter) => candidates
    .filter((entry) => entry.name[0] === letter && score(entry) > 0)
    .sort((a, b) => score(b) - score(a) || scatter(a.name) - scatter(b.name))
    .filter((entry, rank) => rank < atLeast || (rank < count && score(entry) >= 4))
    .map(({ name }) => capitalise(name))));
}

// Breaks ties without favouring the start of the alphabet.
const scatter = (name) => [...name].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 16777619) >>> 0, 2166136261);

const mainlyFirst = ({ last }, sex, otherSex) => (sex - otherSex >= 3 && sex > last ? sex : 0);
const alsoLast = ({ last }, sex, otherSex) => (sex - otherSex >= 2 && sex >= 3 && last - sex <= 1 ? Math.min(last, sex) : 0);

pool('female.txt', 20, 80, (entry) => mainlyFirst(entry, entry.female, entry.male));
pool('male.txt', 20, 60, (entry) => mainlyFirst(entry, entry.male, entry.female));
pool('either.txt', 10, 20, ({ female, male }) => (Math.abs(female - male) <= 1 ? Math.min(female, male) : 0));
pool('female_or_last.txt', 10, 30, (entry) => alsoLast(entry, entry.female, entry.male));
pool('male_or_last.txt', 10, 40, (entry) => alsoLast(entry, entry.male, entry.female));
pool('last.txt', 60, 300, (entry) => (roleOf(entry) ? 0 : entry.last));
write('prefixes.txt', PREFIXES.map(capitalise));
write('name_roles.tsv', [
  ...names.filter(roleOf).map((entry) => `${entry.name}\t${roleOf(entry)}`),
  ...PREFIXES.map((prefix) => `${prefix}\tp`),
]);
write('towns.txt', TOWN_STEMS.flatMap((stem) => TOWN_ENDINGS
  .filter((ending) => ending !== stem.toLowerCase() && ending[0] !== stem.at(-1))
  .map((ending) => stem + ending)));
