import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync, readFileSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { cacheFolder } from '../../config/folders.ts';
import { packageRoot } from '../../lib/package-info.ts';
import { type Host, SetupError } from './host.ts';

export interface KeycloakRelease {
  version: string;
  sha256: string;
  /** The oldest Java that it runs on. */
  java: number;
}

export const keycloakFolder = join(packageRoot, 'keycloak');

export const release: KeycloakRelease = JSON.parse(readFileSync(join(keycloakFolder, 'release.json'), 'utf8'));

const archiveName = `keycloak-${release.version}.tar.gz`;
const releaseUrl = `https://github.com/keycloak/keycloak/releases/download/${release.version}/${archiveName}`;

function hasMaven({ environment }: Host): boolean {
  const folders = (environment.PATH ?? environment.Path ?? '').split(delimiter);
  return folders.some((folder) => existsSync(join(folder, 'mvn')));
}

async function downloadWithMaven(folder: string, { environment, signal }: Host): Promise<string> {
  const artifact = `org.keycloak:keycloak-quarkus-dist:${release.version}:tar.gz`;
  const args = ['--batch-mode', '--quiet', 'dependency:copy', `-Dartifact=${artifact}`, '-DoutputDirectory=.'];
  const options = { cwd: folder, env: environment, signal, shell: process.platform === 'win32' };
  await promisify(execFile)('mvn', args, options).catch((error) => {
    throw new Error(`Maven says: ${/\[ERROR\] (.*)/.exec(error.stdout ?? '')?.[1] ?? error.message.trim()}`);
  });
  return join(folder, `keycloak-quarkus-dist-${release.version}.tar.gz`);
}

async function downloadFromGitHub(
  folder: string,
  { signal }: Host,
  progress: (detail: string) => void,
): Promise<string> {
  const response = await fetch(releaseUrl, { signal });
  if (!response.ok || !response.body) throw new Error(`GitHub answered ${response.status}`);
  const file = join(folder, archiveName);
  const output = createWriteStream(file);
  const megabytes = (bytes: number): number => Math.round(bytes / 1e6);
  const total = megabytes(Number(response.headers.get('content-length')));
  output.on('drain', () => progress(`${megabytes(output.bytesWritten)} of ${total} MB`));
  await pipeline(response.body, output);
  return file;
}

async function hasValidChecksum(file: string): Promise<boolean> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(file), hash);
  return hash.digest('hex') === release.sha256;
}

/** Returns the path of Keycloak's archive in the user's cache, checked against its SHA-256. */
export async function downloadKeycloak(host: Host): Promise<string> {
  const archive = join(cacheFolder(host.environment), archiveName);
  if (existsSync(archive) && (await hasValidChecksum(archive))) return archive;
  await mkdir(dirname(archive), { recursive: true });
  const folder = await mkdtemp(`${archive}.draft-`);
  try {
    await host.step(`Downloading Keycloak ${release.version} (176 MB, once)`, async (progress) => {
      const file = await (hasMaven(host)
        ? downloadWithMaven(folder, host)
        : downloadFromGitHub(folder, host, progress));
      if (!(await hasValidChecksum(file))) throw new Error('what arrived does not have the expected SHA-256 checksum');
      await rename(file, archive);
    });
    return archive;
  } catch (error) {
    const { message, cause } = error as Error;
    throw new SetupError(
      `Keycloak could not be downloaded (${cause instanceof Error ? cause.message : message}). Check the network and start again, or download ${releaseUrl} yourself and save it as ${archive}.`,
    );
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
