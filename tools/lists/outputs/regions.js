// States, area codes, countries and ethnicities.
import { require, writeList } from '../files.js';
import { fakerCountries, fakerStateCodes, fakerStates } from '../sources/faker.js';
import { written } from '../sources/written.js';
import { fold, placeSpellings } from '../text.js';

const TERRITORIES = {
  dc: 'district of columbia', pr: 'puerto rico', gu: 'guam', vi: 'virgin islands',
  as: 'american samoa', mp: 'northern mariana islands',
};

/** The package gives a territory's own name where it knows no adjective; those are left out. */
function nationalities(countries) {
  return Object.values(require('i18n-nationality/langs/en.json').nationalities)
    .filter((name) => !/island|territory|saint|sint|svalbard|pitcairn|holy see|,/i.test(name))
    .flatMap((name) => name.replace(/\(.*/, '').split(/ (?:-|or|and) /))
    .map(fold)
    .filter((name) => !countries.includes(name));
}

export function readRegions() {
  const countries = [...fakerCountries(), ...written('countries')].flatMap(placeSpellings);
  return {
    states: [...fakerStates().map(fold), ...Object.values(TERRITORIES)],
    countries,
    ethnicities: [...nationalities(countries), ...written('ethnicities')],
  };
}

export function writeRegions({ states, countries, ethnicities }) {
  const notUnambiguous = new Set(written('ambiguous_regions'));
  const isUnambiguous = (name) => !notUnambiguous.has(name);
  writeList('lists/us_states.txt', states);
  writeList('lists/us_states_abbre.txt', [...fakerStateCodes().map(fold), ...Object.keys(TERRITORIES)]);
  writeList('lists/us_area_code.txt', [...Object.keys(require('areacodes/lib/data.json')), ...written('area_codes')]);
  writeList('lists/countries_unambig.txt', countries.filter(isUnambiguous));
  writeList('lists/ethnicities_unambig.txt', ethnicities.filter(isUnambiguous));
}
