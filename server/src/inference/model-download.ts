import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { z } from 'zod';

const timeoutMs = 30 * 60_000;
const sha1Length = 40;

const Listing = z.array(z.object({ path: z.string(), oid: z.string(), lfs: z.object({ oid: z.string() }).optional() }));

async function get(url: string, signal: AbortSignal): Promise<Response> {
  const response = await fetch(url, { signal: AbortSignal.any([signal, AbortSignal.timeout(timeoutMs)]) });
  if (!response.ok) throw new Error(`${new URL(url).host} answered ${response.status}`);
  return response;
}

/** The hub gives a SHA-256 for a large file, and Git's object id for a small one. */
export async function hasChecksum(file: string, checksum: string): Promise<boolean> {
  const isGitId = checksum.length === sha1Length;
  const hash = isGitId ? createHash('sha1').update(`blob ${(await stat(file)).size}\0`) : createHash('sha256');
  await pipeline(createReadStream(file), hash);
  return hash.digest('hex') === checksum;
}

/** The checksums of a model's files by their paths, as Hugging Face lists them. */
export async function fetchChecksums(hub: string, name: string, signal: AbortSignal): Promise<Record<string, string>> {
  const response = await get(`${hub}/api/models/${name}/tree/main?recursive=true`, signal);
  return Object.fromEntries(Listing.parse(await response.json()).map(({ path, oid, lfs }) => [path, lfs?.oid ?? oid]));
}

/** The file appears only once it is whole and checked, so several processes may download it at once. */
export async function download(url: string, file: string, checksum: string, signal: AbortSignal): Promise<void> {
  const draft = `${file}.draft-${randomUUID()}`;
  await mkdir(dirname(file), { recursive: true });
  try {
    await pipeline((await get(url, signal)).body ?? [], createWriteStream(draft));
    if (!(await hasChecksum(draft, checksum))) throw new Error('what arrived does not have the expected checksum');
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}
