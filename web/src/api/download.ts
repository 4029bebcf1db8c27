import type { Api, RequestOptions } from './client.ts';

const keptMs = 60_000;

/** Fetches a file with the token, and hands it to the browser to save. By default it has the name that the server gives. */
export async function download(api: Api, path: string, query?: RequestOptions['query'], name?: string): Promise<void> {
  const response = await api.request('GET', path, { query });
  // With this type the browser never shows it, as it would an HTML file, under our origin.
  const content = new Blob([await response.blob()], { type: 'application/octet-stream' });
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name ?? /filename="?([^";]+)/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? 'remit';
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), keptMs);
}
