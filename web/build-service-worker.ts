import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { build, type Plugin } from 'vite';

async function listFiles(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  return entries
    .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
    .map(({ parentPath, name }) => relative(folder, join(parentPath, name)).replaceAll(sep, '/'))
    .sort();
}

/** Writes the build's version into the page, and builds `sw.js` with that version and the list of its files. */
export function buildServiceWorker(): Plugin {
  let publicFolder = '';
  let version = '';
  return {
    name: 'build-service-worker',
    apply: 'build',
    configResolved({ publicDir }) {
      publicFolder = publicDir;
    },
    transformIndexHtml: {
      order: 'post',
      async handler(html, { bundle = {} }) {
        // The names in the bundle hold hashes of their content, and the public files' names do not.
        const hash = createHash('sha256').update(html).update(Object.keys(bundle).sort().join());
        for (const name of await listFiles(publicFolder)) hash.update(await readFile(join(publicFolder, name)));
        version = hash.digest('hex').slice(0, 16);
        return [{ tag: 'meta', attrs: { name: 'version', content: version }, injectTo: 'head' }];
      },
    },
    async writeBundle({ dir }, bundle) {
      const names = [
        ...Object.keys(bundle).filter((name) => name !== 'index.html'),
        ...(await listFiles(publicFolder)),
      ];
      const languageIn = (path: string): string | undefined => /^\/assets\/messages\/([^.]+)/.exec(path)?.[1];
      const paths = names.map((name) => `/${name}`);
      // A catalogue is stored only once its language is in use.
      const files = paths.filter((path) => !languageIn(path));
      const catalogues = Object.fromEntries(paths.filter(languageIn).map((path) => [languageIn(path), path]));
      const entry = join(import.meta.dirname, 'service-worker', 'main.ts');
      await build({
        configFile: false,
        publicDir: false,
        logLevel: 'warn',
        define: { APP_BUILD: JSON.stringify({ version, files, catalogues }) },
        build: {
          outDir: dir,
          emptyOutDir: false,
          lib: { entry, name: 'worker', formats: ['iife'], fileName: () => 'sw.js' },
        },
      });
    },
  };
}
