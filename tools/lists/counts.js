// Counting and the log scale of the frequency tables.

export const add = (counts, key, amount) => counts.set(key, (counts.get(key) ?? 0) + amount);

/** Raises the count of `key` to at least `amount`. */
export const raise = (counts, key, amount) => counts.set(key, Math.max(counts.get(key) ?? 0, amount));

/** 0 for no count; else 1..9, two levels to a power of ten, with level 3 starting at `levelThree`. */
export function level(count, levelThree) {
  if (!count) return 0;
  return Math.min(9, Math.max(1, 3 + Math.floor(2 * Math.log10(count / levelThree))));
}

/** The keys of the `limit` largest counts; ties go in alphabetical order. */
export function largest(counts, limit) {
  return [...counts]
    .sort(([keyA, a], [keyB, b]) => b - a || (keyA < keyB ? -1 : 1))
    .slice(0, limit)
    .map(([key]) => key);
}
