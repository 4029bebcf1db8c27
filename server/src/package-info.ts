import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The same from `server/src` and from `server/dist`. */
export const packageRoot = join(import.meta.dirname, '..', '..');

export const { version } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as { version: string };
