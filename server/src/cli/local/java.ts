import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment } from './host.ts';
import { SetupError } from './setup-error.ts';

function installCommand(): string {
  if (process.platform === 'darwin') return 'brew install --cask temurin@21';
  if (process.platform === 'win32') return 'winget install EclipseAdoptium.Temurin.21.JRE';
  if (existsSync('/etc/redhat-release')) return 'sudo dnf install java-latest-openjdk-headless';
  return 'sudo apt install default-jre-headless';
}

function majorVersionOf(java: string, environment: Environment): number | undefined {
  const { stderr } = spawnSync(java, ['-version'], { env: environment, encoding: 'utf8' });
  const major = /version "(?:1\.)?(\d+)/.exec(stderr ?? '')?.[1];
  return major ? Number(major) : undefined;
}

/** Returns the command for a Java of at least this version, from JAVA_HOME or the PATH. */
export function findJava(minimum: number, environment: Environment): string {
  let found = 'none was found';
  for (const java of environment.JAVA_HOME ? [join(environment.JAVA_HOME, 'bin', 'java'), 'java'] : ['java']) {
    const major = majorVersionOf(java, environment);
    if (major && major >= minimum) return java;
    if (major) found = `this machine has Java ${major}`;
  }
  throw new SetupError(
    `Keycloak needs Java ${minimum} or newer, and ${found}. Install it with \`${installCommand()}\`, or run Remit in containers with \`docker compose up\` (see docs/deploy.md).`,
  );
}
