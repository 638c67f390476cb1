// Which WordNet synsets are medical.

// Noun lemmas, with the sense number where it is not the first.
const ROOTS = [
  'body_part', 'body_substance', 'cell#2', 'bodily_process',
  'pathological_state', 'disorder', 'symptom', 'syndrome#2', 'injury', 'mental_illness', 'abnormality',
  'drug', 'hormone', 'enzyme', 'antibody', 'vitamin',
  'medical_procedure', 'medical_care', 'medical_instrument', 'medical_science', 'medical_diagnosis',
  'microorganism', 'bacteria_genus',
];

// Branches under the roots that hold mostly everyday words and slang.
const EXCLUDED = ['alcohol', 'tobacco', 'sexual_activity', 'consumption', 'reflex'];

const HYPONYM = '~';
const PERTAINS_TO = '\\';
const DERIVED_FROM = '+';

function descendants({ synsets, senses }, roots) {
  const found = new Set(roots.map((root) => {
    const [lemma, sense = 1] = root.split('#');
    return senses.noun.get(lemma)[sense - 1];
  }));
  for (const id of found) {
    for (const { symbol, target } of synsets.get(id).pointers) if (symbol === HYPONYM) found.add(target);
  }
  return found;
}

/** Ids of the nouns under the roots, and of the adjectives and verbs formed from those nouns. */
export function medicalSynsets(wordNet) {
  const excluded = descendants(wordNet, EXCLUDED);
  const nouns = new Set([...descendants(wordNet, ROOTS)].filter((id) => !excluded.has(id)));
  const formedFromNoun = ({ symbol, target }) => [PERTAINS_TO, DERIVED_FROM].includes(symbol) && nouns.has(target);
  const derived = [...wordNet.synsets]
    .filter(([id, { pointers }]) => !id.startsWith('noun') && pointers.some(formedFromNoun))
    .map(([id]) => id);
  return new Set([...nouns, ...derived]);
}
