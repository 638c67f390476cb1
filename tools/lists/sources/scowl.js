// SCOWL spelling lists. A word's size is the smallest dictionary that holds it: 10 is the commonest.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readLines, toolPath } from '../files.js';
import { fold, isCapitalised, isWord } from '../text.js';

const FOLDER = toolPath('.cache/scowl/usr/share/dict/scowl');
const FILE_NAME = /^(?:english|american|british|variant_[12])-(words|upper|proper-names|abbreviations)\.(\d+)$/;
const LARGEST_SIZE = 80;

/** Sizes by word, for lower-case words, capitalised words and abbreviations in any case. */
export function scowlSizes() {
  const sizes = { lower: new Map(), capitalised: new Map(), abbreviation: new Map() };
  const record = (map, word, size) => map.set(word, Math.min(map.get(word) ?? size, size));
  for (const file of readdirSync(FOLDER)) {
    const [, category, digits] = FILE_NAME.exec(file) ?? [];
    const size = Number(digits);
    if (!category || size > LARGEST_SIZE) continue;
    for (const spelling of readLines(join(FOLDER, file))) {
      const word = fold(spelling.replace(/^([OD])'(?=[A-Z])/, '$1'));
      if (!isWord(word)) continue;
      if (category === 'abbreviations') record(sizes.abbreviation, word, size);
      if (!isCapitalised(spelling)) record(sizes.lower, word, size);
      else if (category !== 'abbreviations') record(sizes.capitalised, word, size);
    }
  }
  return sizes;
}
