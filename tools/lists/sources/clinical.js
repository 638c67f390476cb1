// The project's clinical vocabulary in dict/clinical/.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { projectPath, readEntries } from '../files.js';
import { fold } from '../text.js';

export function clinicalEntries() {
  const folder = projectPath('dict', 'clinical');
  if (!existsSync(folder)) return [];
  return readdirSync(folder)
    .filter((file) => file.endsWith('.txt'))
    .flatMap((file) => readEntries(join(folder, file)))
    .map(fold);
}
