// WordNet's single words and their inflections, with class and parts of speech.
import { ingForm, pastForm, sForm, verbSForm } from '../inflect.js';
import { isWord } from '../text.js';
import { medicalSynsets } from './wordnet-medical.js';
import { PARTS_OF_SPEECH } from './wordnet.js';

export const ORDINARY = 1;
export const MEDICAL = 2;
const BIT = { noun: 1, verb: 2, adj: 4, adv: 8, past: 16, ing: 32, s: 64 };

function regularForms(lemma, part) {
  // Most two-letter nouns are symbols, whose "plurals" are unrelated words: "has", "was".
  if (part === 'noun') return lemma.length > 2 ? [[sForm(lemma), BIT.s]] : [];
  if (part === 'verb') return [[verbSForm(lemma), BIT.s], [pastForm(lemma), BIT.past], [ingForm(lemma), BIT.ing]];
  return [];
}

function irregularBit(form, part) {
  if (part === 'noun') return BIT.s;
  if (part !== 'verb') return 0;
  if (form.endsWith('ing')) return BIT.ing;
  return form.endsWith('s') && form !== 'was' ? BIT.s : BIT.past;
}

/** A lemma is medical if at least half of its senses are, or one of its first two senses as a noun is. */
function isMedical(lemma, { senses }, medical) {
  const ids = PARTS_OF_SPEECH.flatMap((part) => senses[part].get(lemma) ?? []);
  const leading = senses.noun.get(lemma)?.slice(0, 2) ?? [];
  return leading.some((id) => medical.has(id)) || 2 * ids.filter((id) => medical.has(id)).length >= ids.length;
}

/** By word: `wordClass`, the `parts` bitmask, and `isLemma`, false for a mere inflection. */
export function wordNetWords(wordNet) {
  const medical = medicalSynsets(wordNet);
  const words = new Map();
  const record = (word, wordClass, parts, isLemma) => {
    const known = words.get(word) ?? { wordClass: 0, parts: 0, isLemma: false };
    words.set(word, {
      wordClass: Math.max(known.wordClass, wordClass),
      parts: known.parts | parts,
      isLemma: known.isLemma || isLemma,
    });
  };

  for (const part of PARTS_OF_SPEECH) {
    const inflectable = new Map();
    for (const [lemma, ids] of wordNet.senses[part]) {
      if (!isWord(lemma)) continue;
      const lowerCase = ids.some((id) => wordNet.synsets.get(id).words.includes(lemma));
      const wordClass = isMedical(lemma, wordNet, medical) ? MEDICAL : ORDINARY;
      // Capitalised lemmas count only when medical, which keeps brand names such as Lasix.
      if (lowerCase || wordClass === MEDICAL) record(lemma, wordClass, BIT[part], true);
      if (lowerCase) inflectable.set(lemma, wordClass);
    }
    for (const [lemma, wordClass] of inflectable) {
      for (const [form, bit] of regularForms(lemma, part)) record(form, wordClass, BIT[part] | bit, false);
    }
    for (const [form, ...lemmas] of wordNet.exceptions[part]) {
      for (const lemma of lemmas.filter((base) => isWord(form) && base !== form && inflectable.has(base))) {
        record(form, inflectable.get(lemma), BIT[part] | irregularBit(form, part), false);
      }
    }
  }
  return words;
}

/** Lower-case lemmas of several words, such as "left hand". */
export const wordNetPhrases = ({ synsets }) =>
  [...synsets.values()]
    .flatMap(({ words }) => words.filter((word) => /^[a-z]+(?:[_-][a-z]+)+$/.test(word)))
    .map((word) => word.replaceAll('_', ' '));
