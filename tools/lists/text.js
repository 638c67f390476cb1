// Normalisation shared by every source.

// Letters that Unicode decomposition leaves alone.
const FOLDED = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', đ: 'd', ð: 'd', þ: 'th', ł: 'l', ı: 'i', ə: 'a' };

/** Lower case, accents removed, apostrophes and spaces made plain. */
export function fold(text) {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[ßæœøđðþłıə]/g, (letter) => FOLDED[letter])
    .replace(/[‘’ʻʼ`]/g, "'")
    .replace(/\s+/g, ' ')
    .trim();
}

export const isWord = (text) => /^[a-z]+$/.test(text);

export const isPhrase = (text) => /^[a-z]+(?:[ '-][a-z]+)*$/.test(text);

export const isCapitalised = (text) => /^\p{Lu}/u.test(text);

export const wordsOf = (phrase) => phrase.split(/[^a-z0-9']+/).filter(Boolean);

/** The folded spellings of a place: "St. Mary's" also gives "saint mary's" and "st marys". */
export function placeSpellings(name) {
  const plain = fold(name.replace(/\(.*?\)/g, '').replace(/\./g, ' ').replace(/&/g, 'and'))
    .replace(/\bmc /g, 'mc');
  const long = plain.replace(/^st /, 'saint ').replace(/^ft /, 'fort ').replace(/^mt /, 'mount ');
  const short = long.replace(/^saint /, 'st ').replace(/^fort /, 'ft ').replace(/^mount /, 'mt ');
  const spellings = [long, short].flatMap((spelling) => [spelling, spelling.replaceAll("'", '')]);
  return [...new Set(spellings)].filter((spelling) => spelling.length > 1 && isPhrase(spelling));
}
