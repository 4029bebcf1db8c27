const revokeAfterMs = 60_000;

/** Saves a response as a file, by default under the name that the server gave it. */
export async function download(response: Response, name?: string): Promise<void> {
  // This type stops the browser from rendering the file, such as HTML, under our origin.
  const content = new Blob([await response.blob()], { type: 'application/octet-stream' });
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name ?? /filename="?([^";]+)/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? 'remit';
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), revokeAfterMs);
}
