// Reader for the WordNet database files.
import { readLines, toolPath } from '../files.js';

export const PARTS_OF_SPEECH = ['noun', 'verb', 'adj', 'adv'];
const PART_BY_LETTER = { n: 'noun', v: 'verb', a: 'adj', s: 'adj', r: 'adv' };

// The licence at the head of each file is indented.
const records = (file) =>
  readLines(toolPath('.cache/wordnet-base/usr/share/wordnet', file))
    .filter((line) => !line.startsWith(' '))
    .map((line) => line.split('|')[0].trim().split(' '));

function parseSynset(fields) {
  const wordCount = parseInt(fields[3], 16);
  const words = Array.from({ length: wordCount }, (_, i) => fields[4 + 2 * i].replace(/\(.*/, ''));
  const start = 5 + 2 * wordCount;
  const pointers = Array.from({ length: Number(fields[start - 1]) }, (_, i) => {
    const [symbol, offset, letter] = fields.slice(start + 4 * i);
    return { symbol, target: PART_BY_LETTER[letter] + offset };
  });
  return { words, pointers };
}

/**
 * `synsets` maps ids to synsets. By part of speech, `senses` maps each lemma to its synset ids,
 * commonest first, and `exceptions` lists [irregular form, ...lemmas].
 */
export function readWordNet() {
  const wordNet = { synsets: new Map(), senses: {}, exceptions: {} };
  for (const part of PARTS_OF_SPEECH) {
    for (const fields of records(`data.${part}`)) wordNet.synsets.set(part + fields[0], parseSynset(fields));
    wordNet.senses[part] = new Map(
      records(`index.${part}`).map((fields) => [fields[0], fields.slice(-fields[2]).map((offset) => part + offset)]),
    );
    wordNet.exceptions[part] = records(`${part}.exc`);
  }
  return wordNet;
}
