import { cp, mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { isLoopbackUrl } from '../realm/addresses.ts';
import type { Host } from './host.ts';
import { prepareKeycloakDatabase } from './keycloak-database.ts';
import { keycloakFolder } from './keycloak-download.ts';
import { javaArguments, type KeycloakInstallation } from './keycloak-install.ts';
import { loopback } from './ports.ts';
import { type Service, type ServiceKind, startService } from './service.ts';

export const keycloakService: ServiceKind = { name: 'Keycloak', stopSignal: 'SIGTERM' };

/** The client in the master realm through which each start keeps our realm up to date. */
export const launcherClientId = 'remit-launcher';

interface KeycloakSpec {
  installation: KeycloakInstallation;
  dataFolder: string;
  databaseUrl: string;
  port: number;
  publicUrl: string;
  /** These two take effect on the first start only. */
  adminPassword: string;
  launcherSecret: string;
}

export function localKeycloakUrl(port: number): string {
  return `http://${loopback}:${port}`;
}

/** Made anew for each start, so that it holds this release's theme. */
async function makeWorkFolder(dataFolder: string, home: string): Promise<{ themes: string; temporary: string }> {
  const folder = join(dataFolder, 'keycloak');
  const [themes, temporary] = [join(folder, 'themes'), join(folder, 'tmp')];
  await rm(folder, { recursive: true, force: true });
  // Keycloak would go on serving its compressed copy of an older theme from here.
  await rm(join(home, 'data', 'tmp', 'kc-gzip-cache'), { recursive: true, force: true });
  await mkdir(temporary, { recursive: true });
  await cp(join(keycloakFolder, 'theme'), join(themes, 'remit'), { recursive: true });
  return { themes, temporary };
}

/** Starts Keycloak in production mode, on loopback. The caller holds the data folder's lock. */
export async function startKeycloak(spec: KeycloakSpec, host: Host): Promise<Service> {
  const { java, home } = spec.installation;
  const { themes, temporary } = await makeWorkFolder(spec.dataFolder, home);
  const env = {
    // Only a local proxy can reach the port, so its forwarded headers are trusted.
    KC_PROXY_HEADERS: isLoopbackUrl(spec.publicUrl) ? undefined : 'xforwarded',
    ...host.environment,
    ...(await prepareKeycloakDatabase(spec.databaseUrl)),
    KC_HTTP_PORT: String(spec.port),
    KC_HOSTNAME: spec.publicUrl,
    KC_SPI_THEME__FOLDER__DIR: themes,
    KC_BOOTSTRAP_ADMIN_USERNAME: 'admin',
    KC_BOOTSTRAP_ADMIN_CLIENT_ID: launcherClientId,
    KC_BOOTSTRAP_ADMIN_CLIENT_SECRET: spec.launcherSecret,
    // Under its KC_ name, a `$` in a password would be read as the start of an expression.
    KCRAW_BOOTSTRAP_ADMIN_PASSWORD: spec.adminPassword,
    KC_BOOTSTRAP_ADMIN_PASSWORD: undefined,
    KC_DB_PASSWORD: undefined,
  };
  return startService(
    {
      ...keycloakService,
      command: java,
      args: [
        ...javaArguments(home, { 'kc.io.tmpdir': temporary, 'java.io.tmpdir': temporary }),
        'start',
        '--optimized',
      ],
      options: { env, cwd: spec.dataFolder },
      async isReady() {
        const url = `${localKeycloakUrl(spec.port)}/realms/master`;
        const response = await fetch(url, { signal: AbortSignal.timeout(5000) });
        await response.arrayBuffer();
        return response.ok;
      },
    },
    spec.dataFolder,
    host.signal,
  );
}
