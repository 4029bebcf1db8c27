// Brings the catalogues up to date with the source, and lists their faults. With --check it writes nothing.
import { globSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Catalogue } from '../src/i18n/translator.ts';
import { checkCatalogue, updateCatalogue } from './catalogues.ts';
import { extract } from './extract.ts';

const folder = 'core/src/i18n/messages';
const isCheck = process.argv.includes('--check');

const files = globSync(['{core,server,web}/src/**/*.{ts,tsx}', 'web/*.ts'], { exclude: ['**/*.test.*'] });
const found = files.map((file) => extract(file, readFileSync(file, 'utf8')));
const ids = [...new Set(found.flatMap(({ ids }) => ids))];
const faults = found.flatMap(({ faults }) => faults);
// A message with a fault is left out of `ids`, and writing would delete its translations.
const mayWrite = !isCheck && faults.length === 0;

for (const name of readdirSync(folder)) {
  const [file, language] = [join(folder, name), basename(name, '.json')];
  if (!/^[a-z]{2,3}(-[A-Z]\w{1,3})?\.json$/.test(name))
    faults.push(`${name} should be named like it.json or pt-BR.json.`);
  let catalogue: Catalogue = JSON.parse(readFileSync(file, 'utf8'));
  if (mayWrite) {
    catalogue = updateCatalogue(language, catalogue, ids);
    writeFileSync(file, `${JSON.stringify(catalogue, null, 2)}\n`);
  }
  faults.push(...checkCatalogue(language, catalogue, ids));
}

if (faults.length > 0) {
  console.error(faults.join('\n'));
  if (isCheck) console.error('`npm run messages` adds what is missing and removes what is not used.');
  process.exitCode = 1;
}
