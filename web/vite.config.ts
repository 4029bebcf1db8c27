import optimizeLocales from '@react-aria/optimize-locales-plugin';
import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { buildServiceWorker } from './build-service-worker.ts';
import { precompress } from './precompress.ts';

const server = `http://127.0.0.1:${process.env.PORT ?? 3000}`;

export default defineConfig({
  // Remit's own words are English, so React Aria's other translations would be dead weight. Dates still follow the locale.
  plugins: [react(), tailwindcss(), optimizeLocales.vite({ locales: ['en-US'] }), precompress(), buildServiceWorker()],
  build: {
    // An inlined font would need `data:` in the Content-Security-Policy.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // The budget is on what is sent, and a browser test holds the app to it.
    chunkSizeWarningLimit: 650,
  },
  server: {
    port: 5173,
    strictPort: true,
    proxy: { '/api/': server, '/config.json': server, '/health': server },
  },
});
