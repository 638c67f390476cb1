// The name table and the lists of first and last names.
import { largest, level, raise } from '../counts.js';
import { writeList } from '../files.js';
import { babyNameBearers } from '../sources/baby-names.js';
import { censusBearers } from '../sources/census.js';
import { fakerNames } from '../sources/faker.js';
import { written } from '../sources/written.js';

const KINDS = ['last', 'female', 'male'];
const LEVEL_THREE_BEARERS = 1000;
const FAKER_BEARERS = 1;
const WRITTEN_BEARERS = LEVEL_THREE_BEARERS;
const POPULAR_COUNT = { last: 1000, female: 500, male: 500 };

// Below this share of the other sex's bearers, a given name is taken for a recording error.
const MINIMUM_SEX_RATIO = 0.02;

async function estimateBearers() {
  const bearers = censusBearers();
  for (const [sex, counts] of Object.entries(await babyNameBearers())) {
    for (const [name, count] of counts) raise(bearers[sex], name, count);
  }
  const faker = fakerNames();
  for (const kind of KINDS) {
    for (const name of faker[kind]) raise(bearers[kind], name, FAKER_BEARERS);
    for (const name of written(`${kind}_names`)) raise(bearers[kind], name, WRITTEN_BEARERS);
  }
  for (const name of faker.either.filter((given) => !bearers.female.has(given) && !bearers.male.has(given))) {
    raise(bearers.female, name, FAKER_BEARERS);
    raise(bearers.male, name, FAKER_BEARERS);
  }
  return bearers;
}

function listedNames(kind, bearers) {
  if (kind === 'last') return bearers.last;
  const otherSex = bearers[kind === 'female' ? 'male' : 'female'];
  return new Map([...bearers[kind]].filter(([name, count]) => count >= MINIMUM_SEX_RATIO * (otherSex.get(name) ?? 0)));
}

export async function writeNames({ isAmbiguous }) {
  const bearers = await estimateBearers();
  const row = (name) => [name, ...KINDS.map((kind) => level(bearers[kind].get(name), LEVEL_THREE_BEARERS))];
  writeList('lists/name_frequency.tsv', KINDS.flatMap((kind) => [...bearers[kind].keys()]).map(row));

  for (const kind of KINDS) {
    const counts = listedNames(kind, bearers);
    const names = [...counts.keys()];
    writeList(`lists/${kind}_names_ambig.txt`, names.filter(isAmbiguous));
    writeList(`lists/${kind}_names_unambig.txt`, names.filter((name) => !isAmbiguous(name)));
    writeList(`lists/${kind}_names_popular.txt`, largest(counts, POPULAR_COUNT[kind]));
  }
}
