import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SearchResults } from '../../core/src/api/schemas/search.ts';
import { readSettings } from '../src/config/settings.ts';
import { createEmbedder, type Embedder } from '../src/inference/embedder.ts';
import type { apiClient } from './client.ts';
import { onceDownloaded } from './speech.ts';

type Client = Pick<ReturnType<typeof apiClient>, 'get'>;

/** For servers whose subject is not search, so that they start no child process and download no model. */
export const withoutIndex = { EMBEDDINGS: 'off', FILE_TEXT: 'off' };

/** What users get by default. The model is downloaded once, to the user's cache. */
export const withIndex = { EMBEDDINGS: 'local', FILE_TEXT: 'on' };

/** The default model, downloaded and running. */
export async function startEmbedder(): Promise<Embedder> {
  const embedder = createEmbedder(readSettings({ XDG_CACHE_HOME: process.env.XDG_CACHE_HOME })) as Embedder;
  await onceDownloaded(() => embedder.embed(['ready']));
  return embedder;
}

export async function search(client: Client, q: string, more?: Record<string, string>): Promise<SearchResults> {
  const { status, body } = await client.get(`/api/search?${new URLSearchParams({ q, ...more })}`);
  if (status !== 200) throw new Error(`The search answered ${status}: ${body.message}`);
  return body;
}

/** Searches once all that the client can see has been indexed. */
export async function searchWhenIndexed(client: Client, q: string, more?: Record<string, string>) {
  for (;;) {
    const answer = await search(client, q, more);
    if (answer.pending === 0) return answer;
    if (answer.notice?.includes('could not be downloaded')) throw new Error(answer.notice);
    await sleep(Math.min(50 + answer.pending, 1000));
  }
}

/** The child processes in which a server runs a job. */
export function childrenOf(serverPid: number | undefined, job: string) {
  const lines = execFileSync('ps', ['-A', '-o', 'ppid=,pid=,rss=,args='], { encoding: 'utf8' }).split('\n');
  return lines
    .map((line) => line.trim().split(/\s+/))
    .filter(([parent, , , ...args]) => Number(parent) === serverPid && args.at(-2) === job)
    .map(([, pid, kilobytes]) => ({ pid: Number(pid), megabytes: Number(kilobytes) / 1024 }));
}
