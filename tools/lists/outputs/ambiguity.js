// Whether a name or place could be something else.
import { written } from '../sources/written.js';
import { wordsOf } from '../text.js';
import { medicalWords } from './words.js';

const SHORT_LENGTH = 3;
const ORDINARY_SCOWL_SIZE = 60;
const ORDINARY_SUBTLEX_COUNT = 5;

/** Beyond SCOWL's everyday sizes a word must be usually in lower case: "michael" is no ordinary word. */
function ordinaryWords({ scowl, subtlex, wordNet }) {
  const isOrdinary = (word) => {
    if (scowl.lower.get(word) <= ORDINARY_SCOWL_SIZE) return true;
    const spoken = subtlex.get(word);
    if (!spoken) return scowl.lower.has(word) && wordNet.has(word) && !scowl.capitalised.has(word);
    return !spoken.capitalised && (scowl.lower.has(word) || spoken.count >= ORDINARY_SUBTLEX_COUNT);
  };
  return [...scowl.lower.keys(), ...subtlex.keys()].filter(isOrdinary);
}

/** `isAmbiguous` tests a whole entry; `isOnlyWords` tests for a phrase made of ordinary words. */
export function ambiguity(vocabulary, { states, countries, ethnicities }) {
  const words = new Set([...ordinaryWords(vocabulary), ...medicalWords(vocabulary)]);
  const others = new Set([
    ...vocabulary.phrases,
    ...vocabulary.scowl.abbreviation.keys(),
    ...vocabulary.clinical,
    ...vocabulary.clinical.flatMap(wordsOf).map((word) => word.replace(/'s$/, '')),
    ...written('calendar'),
    ...states,
    ...countries,
    ...ethnicities,
  ]);
  return {
    isAmbiguous: (entry) => entry.length <= SHORT_LENGTH || words.has(entry) || others.has(entry),
    isOnlyWords: (phrase) => wordsOf(phrase).every((word) => words.has(word)),
  };
}
