import type { UserConfig } from 'vite';

const config: UserConfig = {
  // Relative addresses let the site work from any folder of any server.
  base: './',
  // The solver's worker is imported by a blob, so it must find its files by its own address, as only a module can.
  worker: { format: 'es' },
  preview: {
    host: '127.0.0.1',
    // Cross-origin isolation, under which threads share memory. The site also works without it.
    headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' },
  },
};

export default config;
