import { globSync, readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { expect, test } from 'vitest';

const source = import.meta.dirname;

/** What each folder may import at run time, besides itself and the files at the top. */
const mayImport = {
  db: [],
  telemetry: ['agent', 'http'],
  http: ['db'],
  identity: ['http', 'db'],
  tasks: ['identity', 'http', 'db'],
  agent: ['tasks', 'identity', 'http'],
  chat: ['agent', 'tasks', 'identity', 'http', 'db'],
  mcp: ['agent', 'tasks', 'identity', 'http'],
  reminders: ['tasks', 'identity', 'http', 'db'],
  transfer: ['reminders', 'tasks', 'identity', 'http'],
  realm: ['identity'],
  local: ['realm', 'identity', 'db'],
};

function sourcesIn(folder) {
  return globSync('**/*.{ts,tsx}', { cwd: folder })
    .filter((file) => !file.includes('.test.'))
    .map((file) => ({ file, text: readFileSync(join(folder, file), 'utf8') }));
}

function runTimeImports(text) {
  return [...text.matchAll(/(?:^(?:import|export) (?!type )[^;]*?from |import\()'(\.[^']*)'/gm)].map(
    ([, path]) => path,
  );
}

test.each(Object.entries(mayImport))('%s imports only from %j', (folder, allowed) => {
  const strays = sourcesIn(join(source, folder)).flatMap(({ file, text }) =>
    runTimeImports(text)
      .map((path) => relative(source, resolve(source, folder, file, '..', path)))
      .filter((target) => target.includes(sep) && ![folder, ...allowed].includes(target.split(sep)[0]))
      .map((target) => `${file} imports ${target}`),
  );
  expect(strays).toEqual([]);
});

test('the web app runs only the three files of the server that need no server', () => {
  const web = join(source, '..', '..', 'web', 'src');
  const targets = sourcesIn(web)
    .flatMap(({ file, text }) => runTimeImports(text).map((path) => resolve(web, file, '..', path)))
    .filter((target) => target.startsWith(source));
  const shared = ['limits.ts', 'identity/principal.ts', 'tasks/dates/describe-repeat.ts'];
  expect(new Set(targets)).toEqual(new Set(shared.map((file) => join(source, file))));
});

test('only the command line reads the environment', () => {
  const readers = sourcesIn(source).filter(({ text }) => text.includes('process.env'));
  expect(readers.map(({ file }) => file)).toEqual([join('cli', 'main.ts')]);
});
