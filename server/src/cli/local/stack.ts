import type { RawSettings, Settings } from '../../config/settings.ts';
import { definition } from '../realm/definition.ts';
import { dataFolderOf, type LocalSettings, lockDataFolder, readOrCreateSecret, secretFile } from './data-folder.ts';
import { type Host, SetupError } from './host.ts';
import { keycloakService, localKeycloakUrl, startKeycloak } from './keycloak.ts';
import { installKeycloak, type KeycloakInstallation } from './keycloak-install.ts';
import { keycloakPublicUrl, launcherSecretName, updateLocalRealm } from './local-realm.ts';
import { freePort, loopback, requireFreePort } from './ports.ts';
import { postgresSecretName, postgresUrl, requireUsableCluster, startPostgres } from './postgres.ts';
import { stopService, supervise } from './service.ts';

export const adminPasswordName = 'keycloak-admin-password';

/** The local PostgreSQL and Keycloak, each started unless the settings name another. */
export interface Stack extends AsyncDisposable {
  supplied: LocalSettings;
  settings: Settings;
  /** Undefined if nothing was started, so that replicas need no folder. */
  dataFolder?: string;
}

interface StartContext {
  given: RawSettings;
  dataFolder: string;
  host: Host;
  started: AsyncDisposableStack;
}

async function prepareKeycloak({ given, dataFolder, host }: StartContext): Promise<KeycloakInstallation> {
  if (given.PORT === given.KEYCLOAK_PORT) {
    throw new SetupError(`PORT and KEYCLOAK_PORT are both ${given.PORT}. Set one of them to another port.`);
  }
  await stopService(keycloakService, dataFolder);
  await requireFreePort('KEYCLOAK_PORT', given.KEYCLOAK_PORT, loopback);
  return installKeycloak(host);
}

async function runPostgres({ dataFolder, host, started }: StartContext): Promise<string> {
  const spec = { dataFolder, password: readOrCreateSecret(dataFolder, postgresSecretName), port: await freePort() };
  started.use(await host.step('Starting PostgreSQL', () => supervise((now) => startPostgres(spec, now), host)));
  return postgresUrl(spec.port, spec.password);
}

async function runKeycloak(
  start: StartContext,
  installation: KeycloakInstallation,
  databaseUrl: string,
): Promise<Partial<LocalSettings>> {
  const { given, dataFolder, host, started } = start;
  const adminPassword = readOrCreateSecret(dataFolder, adminPasswordName, given.KC_BOOTSTRAP_ADMIN_PASSWORD);
  if (adminPassword !== (given.KC_BOOTSTRAP_ADMIN_PASSWORD ?? adminPassword)) {
    const file = secretFile(dataFolder, adminPasswordName);
    host.warn(`KC_BOOTSTRAP_ADMIN_PASSWORD counts on the first start only. The password set then is in ${file}.`);
  }
  const spec = {
    installation,
    dataFolder,
    databaseUrl,
    port: given.KEYCLOAK_PORT,
    publicUrl: keycloakPublicUrl(given),
    adminPassword,
    launcherSecret: readOrCreateSecret(dataFolder, launcherSecretName),
  };
  return host.step('Starting Keycloak', async () => {
    started.use(await supervise((now) => startKeycloak(spec, now), host));
    return {
      OIDC_INTERNAL_URL: localKeycloakUrl(spec.port),
      OIDC_CLIENT_SECRET: await updateLocalRealm(given, dataFolder, host),
    };
  });
}

function localIssuer(given: RawSettings): string {
  return `${keycloakPublicUrl(given)}/realms/${definition.realm}`;
}

/** Runs every check before anything slow starts. */
export async function startStack(given: RawSettings, host: Host): Promise<Stack> {
  await using started = new AsyncDisposableStack();
  const dataFolder = dataFolderOf(given, host);
  const start = { given, dataFolder, host, started };
  const lock = given.DATABASE_URL && given.OIDC_ISSUER ? undefined : await lockDataFolder(dataFolder, host.signal);
  if (lock) {
    started.defer(lock.release);
    host.signal.addEventListener('abort', lock.announceStop);
    started.defer(() => host.signal.removeEventListener('abort', lock.announceStop));
  }

  await requireFreePort('PORT', given.PORT, given.HOST);
  if (!given.DATABASE_URL) await requireUsableCluster(dataFolder);
  const installation = given.OIDC_ISSUER ? undefined : await prepareKeycloak(start);

  const DATABASE_URL = given.DATABASE_URL ?? (await runPostgres(start));
  const supplied: LocalSettings = {
    DATABASE_URL,
    OIDC_ISSUER: given.OIDC_ISSUER ?? localIssuer(given),
    ...(installation && (await runKeycloak(start, installation, DATABASE_URL))),
  };
  const { PORT, HOST, PUBLIC_URL, CORS_ORIGINS } = given;
  lock?.announce({ ...supplied, PORT, HOST, PUBLIC_URL, CORS_ORIGINS });

  const running = started.move();
  return {
    supplied,
    settings: { ...given, ...supplied },
    dataFolder: lock && dataFolder,
    [Symbol.asyncDispose]: () => running.disposeAsync(),
  };
}
