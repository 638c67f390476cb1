// Names and places from Faker's locales.
import { allLocales } from '@faker-js/faker';
import { fold, isWord } from '../text.js';

/** Single words of the names; entries in other scripts fold to nothing usable and drop out. */
const nameWords = (names) =>
  names
    .flatMap((name) => name.split(/[ -]/))
    .filter((word) => /^\p{Lu}/u.test(word))
    .map((word) => fold(word).replaceAll("'", ''))
    .filter((word) => word.length > 1 && isWord(word));

export function fakerNames() {
  const people = Object.values(allLocales).map((locale) => locale.person ?? {});
  const given = (sex) => nameWords(people.flatMap((person) => person.first_name?.[sex] ?? []));
  return {
    last: nameWords(people.flatMap((person) => Object.values(person.last_name ?? {}).flat())),
    female: given('female'),
    male: given('male'),
    either: given('generic'),
  };
}

export const fakerCounties = () => allLocales.en_US.location.county.map((name) => name.replace(/ County$/, ''));

export const fakerStates = () => allLocales.en.location.state;

export const fakerStateCodes = () => allLocales.en.location.state_abbr;

export const fakerCountries = () => allLocales.en.location.country;
