import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../lib/package-info.ts';

export interface KeycloakRelease {
  version: string;
  sha256: string;
  /** The oldest Java that it runs on. */
  java: number;
}

export const keycloakFolder = join(packageRoot, 'keycloak');

export const release: KeycloakRelease = JSON.parse(readFileSync(join(keycloakFolder, 'release.json'), 'utf8'));
