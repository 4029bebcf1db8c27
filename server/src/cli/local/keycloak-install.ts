import { execFile, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { extract } from 'tar';
import { cacheFolder } from '../../config/folders.ts';
import { type Environment, type Host, makeFolderOnce, SetupError } from './host.ts';
import { downloadKeycloak, keycloakFolder, release } from './keycloak-download.ts';

export interface KeycloakInstallation {
  java: string;
  home: string;
}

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

/** What bin/kc.sh passes to Java. Calling Java ourselves needs no shell, and leaves one process to look after. */
export function javaArguments(home: string, properties: Record<string, string> = {}): string[] {
  const allProperties = {
    'kc.home.dir': home,
    'jboss.server.config.dir': join(home, 'conf'),
    'java.util.logging.manager': 'org.jboss.logmanager.LogManager',
    'java.util.concurrent.ForkJoinPool.common.threadFactory':
      'io.quarkus.bootstrap.forkjoin.QuarkusForkJoinWorkerThreadFactory',
    'picocli.disable.closures': 'true',
    'quarkus-log-max-startup-records': '10000',
    'file.encoding': 'UTF-8',
    'user.language': 'en',
    'user.country': 'US',
    ...properties,
  };
  return [
    // Using only the C1 compiler starts faster, and Keycloak has little load after sign-in.
    '-XX:TieredStopAtLevel=1',
    ...['-Xms64m', '-Xmx512m', '-XX:MetaspaceSize=96m', '-XX:+ExitOnOutOfMemoryError'],
    ...['util', 'util.concurrent', 'security', 'lang'].map((name) => `--add-opens=java.base/java.${name}=ALL-UNNAMED`),
    '--enable-native-access=ALL-UNNAMED',
    ...Object.entries(allProperties).map(([name, value]) => `-D${name}=${value}`),
    ...['-cp', join(home, 'lib', 'quarkus-run.jar'), 'io.quarkus.bootstrap.runner.QuarkusEntryPoint'],
  ];
}

async function build({ java, home }: KeycloakInstallation, { environment, signal }: Host): Promise<void> {
  // The build serves every data folder, so this start's KC_ variables stay out of it.
  const env = Object.fromEntries(Object.entries(environment).filter(([name]) => !name.startsWith('KC_')));
  await promisify(execFile)(java, [...javaArguments(home), 'build'], { env, signal }).catch((error) => {
    throw new SetupError(`Keycloak's build failed:\n${error.stdout}${error.stderr}`);
  });
}

/** Downloads and builds Keycloak in the user's cache, unless that has been done. */
export async function installKeycloak(host: Host): Promise<KeycloakInstallation> {
  const java = findJava(release.java, host.environment);
  const configuration = await readFile(join(keycloakFolder, 'keycloak.conf'));
  const fingerprint = createHash('sha256').update(configuration).digest('hex').slice(0, 8);
  const home = join(cacheFolder(host.environment), `keycloak-${release.version}-${fingerprint}`);
  await makeFolderOnce(home, async (draft) => {
    const file = await downloadKeycloak(host);
    await host.step('Building Keycloak (once)', async () => {
      await extract({ file, cwd: draft, strip: 1, preserveOwner: false });
      await writeFile(join(draft, 'conf', 'keycloak.conf'), configuration);
      await build({ java, home: draft }, host);
    });
  });
  return { java, home };
}
