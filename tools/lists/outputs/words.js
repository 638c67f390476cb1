// The word table and the dictionaries in dict/.
import { largest, level } from '../counts.js';
import { writeList } from '../files.js';
import { MEDICAL } from '../sources/wordnet-words.js';

const FULL_SCOWL_SIZE = 70;
const COMMON_SCOWL_SIZE = 50;
const COMMONEST_SCOWL_SIZE = 35;
const COMMONEST_COUNT = 5000;
const LEVEL_THREE_COUNT = 10;

const MEDICAL_PREFIX = new RegExp(
  '^(?:aden|angio|arteri|arthr|brady|bronch|carcin|cardi|cerebr|chol|chondr|crani|cyst|cyto|derma|dys|encephal|' +
  'endo|enter|erythr|fibr|gastr|gluc|glyc|hema|hemi|hemo|hepat|hyper|hypo|hyster|immuno|intra|laryng|leuk|lymph|' +
  'mening|myel|myo|nephr|neur|onco|ophthalm|oste|oto|peri|pharyng|phleb|pneum|pulmo|pyel|tachy|thorac|thromb|' +
  'trache|ur[eo]|vas[co]|ventricul)',
);
const MEDICAL_SUFFIX = new RegExp(
  '(?:algia|ase|azole|centesis|cillin|cyte|ectasis|emia|emic|genic|gram|graphy|iasis|itis|lysis|megaly|mycin|' +
  'oma|opia|oses|osis|pathy|penia|pexy|phagia|plasia|plasty|plegia|pnea|rrhage|rrhea|scopic|scopy|stomy|' +
  'tomies|tomy|trophy|uria)s?$',
);

const upToSize = (sizes, limit) => [...sizes].filter(([, size]) => size <= limit).map(([word]) => word);

/** WordNet's medical words, less generated inflections that cannot be real: "diabeteses". */
export function medicalWords({ wordNet, scowl }) {
  const isPlausible = (word, { isLemma }) => isLemma || scowl.lower.has(word) || !/[eisu]ses$/.test(word);
  return [...wordNet]
    .filter(([word, entry]) => entry.wordClass === MEDICAL && isPlausible(word, entry))
    .map(([word]) => word);
}

function tableWords(vocabulary) {
  const { scowl, subtlex, wordNet } = vocabulary;
  return new Set([
    ...upToSize(scowl.lower, FULL_SCOWL_SIZE),
    ...upToSize(scowl.capitalised, FULL_SCOWL_SIZE),
    ...[...scowl.lower.keys()].filter((word) => MEDICAL_PREFIX.test(word) || MEDICAL_SUFFIX.test(word)),
    ...subtlex.keys(),
    ...[...wordNet].filter(([, { isLemma }]) => isLemma).map(([word]) => word),
    ...medicalWords(vocabulary),
  ]);
}

function tableRow(word, { scowl, subtlex, wordNet }) {
  const spoken = subtlex.get(word);
  const usualCase = spoken ? 1 + Number(spoken.capitalised) : 0;
  return [
    word,
    level(spoken?.count, LEVEL_THREE_COUNT),
    usualCase,
    scowl.lower.get(word) ?? 0,
    scowl.capitalised.get(word) ?? 0,
    wordNet.get(word)?.wordClass ?? 0,
    wordNet.get(word)?.parts ?? 0,
  ];
}

/** SCOWL's smallest list, filled up with the most spoken everyday words that are not mainly names. */
function commonestWords({ scowl, subtlex }) {
  const core = new Set(upToSize(scowl.lower, 10));
  const isMainlyName = (word) => subtlex.get(word).capitalised && scowl.capitalised.has(word);
  const candidates = upToSize(scowl.lower, COMMONEST_SCOWL_SIZE)
    .filter((word) => !core.has(word) && subtlex.has(word) && !isMainlyName(word))
    .map((word) => [word, subtlex.get(word).count]);
  return [...core, ...largest(candidates, COMMONEST_COUNT - core.size)];
}

export function writeWords(vocabulary) {
  const clinicalWords = vocabulary.clinical.filter((entry) => /^[a-z0-9][a-z0-9'-]*$/.test(entry));
  writeList('dict/word_frequency.tsv', [...tableWords(vocabulary)].map((word) => tableRow(word, vocabulary)));
  writeList('dict/common_words.txt', upToSize(vocabulary.scowl.lower, COMMON_SCOWL_SIZE));
  writeList('dict/commonest_words.txt', commonestWords(vocabulary));
  writeList('dict/medical_terms.txt', [...medicalWords(vocabulary), ...clinicalWords]);
}
