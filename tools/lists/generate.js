// Rewrites the generated files in lists/ and dict/. Run ./regenerate, which fetches the sources first.
import { ambiguity } from './outputs/ambiguity.js';
import { writeNames } from './outputs/names.js';
import { writePlaces } from './outputs/places.js';
import { readRegions, writeRegions } from './outputs/regions.js';
import { writeWords } from './outputs/words.js';
import { clinicalEntries } from './sources/clinical.js';
import { scowlSizes } from './sources/scowl.js';
import { subtlexWords } from './sources/subtlex.js';
import { wordNetPhrases, wordNetWords } from './sources/wordnet-words.js';
import { readWordNet } from './sources/wordnet.js';

const database = readWordNet();
const vocabulary = {
  scowl: scowlSizes(),
  subtlex: subtlexWords(),
  wordNet: wordNetWords(database),
  phrases: wordNetPhrases(database),
  clinical: clinicalEntries(),
};
const regions = readRegions();
const tests = ambiguity(vocabulary, regions);

writeWords(vocabulary);
writeRegions(regions);
writePlaces(tests);
await writeNames(tests);
