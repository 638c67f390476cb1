// Additions kept in written/: comma-separated entries with `#` comments.
import { readEntries, toolPath } from '../files.js';
import { fold } from '../text.js';

export const written = (name) =>
  readEntries(toolPath('written', `${name}.txt`)).flatMap((line) => line.split(',')).map(fold).filter(Boolean);
