// Regular English inflection. Irregular forms and doubled consonants come from WordNet's exceptions.

const endsInConsonantY = (word) => /[^aeiou]y$/.test(word);

// "stop" doubles its consonant; "stoped" would belong to another verb.
const doublesConsonant = (word) => /^[^aeiou]*[aeiou][^aeiouwxy]$/.test(word);

export function sForm(word) {
  if (endsInConsonantY(word)) return `${word.slice(0, -1)}ies`;
  if (word.endsWith('sis')) return `${word.slice(0, -2)}es`;
  return /(?:[sxz]|[cs]h)$/.test(word) ? `${word}es` : `${word}s`;
}

export const verbSForm = (verb) => (/[^aeiou]o$/.test(verb) ? `${verb}es` : sForm(verb));

export function pastForm(verb) {
  if (verb.endsWith('e')) return `${verb}d`;
  if (endsInConsonantY(verb)) return `${verb.slice(0, -1)}ied`;
  return doublesConsonant(verb) ? `${verb}${verb.at(-1)}ed` : `${verb}ed`;
}

export function ingForm(verb) {
  if (verb.endsWith('ie')) return `${verb.slice(0, -2)}ying`;
  if (/.[^eoy]e$/.test(verb)) return `${verb.slice(0, -1)}ing`;
  return doublesConsonant(verb) ? `${verb}${verb.at(-1)}ing` : `${verb}ing`;
}
