import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import optimizeLocales from '@react-aria/optimize-locales-plugin';
import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { buildServiceWorker } from './build-service-worker.ts';
import { localizeManifest } from './localize-manifest.ts';
import { precompress } from './precompress.ts';

const messages = join(import.meta.dirname, '../core/src/i18n/messages');
const languages = readdirSync(messages).map((name) => basename(name, '.json'));
const server = `http://127.0.0.1:${process.env.PORT ?? 3000}`;

export default defineConfig({
  plugins: [
    react(),
    tailwindcss(),
    // React Aria's words for other languages would be dead weight. Dates still follow the locale.
    optimizeLocales.vite({ locales: languages }),
    localizeManifest(messages, languages),
    precompress(),
    buildServiceWorker(),
  ],
  build: {
    // An inlined font would need `data:` in the Content-Security-Policy.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // For older browsers, light-dark() would be rewritten with variables, which are slow to apply.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    rolldownOptions: {
      // Menus and dialogs are in the lists' file, and still out of the first one.
      checks: { ineffectiveDynamicImport: false },
      output: {
        // Each further file delays a list's first rows, even when it is stored.
        codeSplitting: {
          groups: [
            { name: 'app', tags: ['$initial'], priority: 2 },
            // The chat's first screen shows rows too.
            { name: 'rows', test: /task-rows\.tsx$/, priority: 1 },
            { name: 'lists', test: /task-page\.tsx$/ },
          ],
        },
        // The service worker knows the catalogues by these names.
        assetFileNames: ({ originalFileNames: [source] }) =>
          source?.includes('i18n/messages/') ? 'assets/messages/[name].[hash].json' : 'assets/[name]-[hash][extname]',
      },
    },
    // The budget is on what is sent, and a browser test holds the app to it.
    chunkSizeWarningLimit: 650,
  },
  server: {
    port: 5173,
    strictPort: true,
    proxy: { '/api/': server, '/dav/': server, '/config.json': server, '/health': server },
  },
});
