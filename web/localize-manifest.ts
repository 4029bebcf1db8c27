import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { msg } from '../core/src/i18n/message.ts';

const { id } = msg("Your own and your team's tasks");

/** Adds the description in each language to the manifest, from which the browser picks one. */
export function localizeManifest(folder: string, languages: string[]): Plugin {
  const readJson = async (file: string): Promise<Record<string, string>> => JSON.parse(await readFile(file, 'utf8'));
  return {
    name: 'localize-manifest',
    apply: 'build',
    async writeBundle({ dir = '' }) {
      const descriptions: Record<string, string | undefined> = {};
      for (const language of languages) descriptions[language] = (await readJson(join(folder, `${language}.json`)))[id];
      const file = join(dir, 'manifest.json');
      await writeFile(file, JSON.stringify({ ...(await readJson(file)), description_localized: descriptions }));
    },
  };
}
