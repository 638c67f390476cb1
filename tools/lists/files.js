// Where the generator reads and writes.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

export const require = createRequire(import.meta.url);

export const toolPath = (...parts) => join(import.meta.dirname, ...parts);

export const projectPath = (...parts) => toolPath('..', '..', ...parts);

export const readLines = (path) => readFileSync(path, 'utf8').split(/\r?\n/).filter(Boolean);

/** The lines of a file without `#` comments and blank lines. */
export const readEntries = (path) =>
  readLines(path).map((line) => line.replace(/#.*/, '').trim()).filter(Boolean);

/** Writes entries, or rows of columns, one to a line in byte order without duplicates. */
export function writeList(path, entries) {
  const lines = [...new Set([...entries].map((entry) => [entry].flat().join('\t')))].sort();
  const malformed = lines.find((line) => !/^[a-z0-9][a-z0-9 '\t-]*$/.test(line));
  if (malformed !== undefined) throw new Error(`${path}: malformed entry "${malformed}"`);
  writeFileSync(projectPath(path), lines.map((line) => `${line}\n`).join(''));
  console.log(`${String(lines.length).padStart(7)} ${path}`);
}
