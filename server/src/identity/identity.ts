import { sql } from 'kysely';
import type { Logger } from 'pino';
import { msg } from '../../../core/src/i18n/message.ts';
import type { Settings } from '../config/settings.ts';
import { runOnSchedule } from '../db/jobs.ts';
import type { Storage } from '../db/storage.ts';
import type { ApiInfo } from '../http/openapi.ts';
import type { Feature, Gate } from '../http/route.ts';
import { poll } from '../lib/poll.ts';
import { Invalidations } from './access/invalidations.ts';
import { Audit } from './audit.ts';
import { AccessWatcher } from './credentials/access-watcher.ts';
import { Authenticator } from './credentials/authenticator.ts';
import { createDirectory, type Directory } from './directory.ts';
import { connectKeycloak, withoutServiceAccount } from './keycloak/connection.ts';
import { keycloakOrganizations, organizationsSeen } from './organizations.ts';
import { People } from './people.ts';
import { createIdentityData, type IdentityData } from './personal-data.ts';
import { createRateLimit, type RateLimit, type RateRule } from './rate-limits.ts';
import { realmAddress } from './realm-address.ts';
import { adminRoutes } from './routes/admin.ts';
import { apiDocsRoutes, securitySchemesFor } from './routes/api-docs.ts';
import { feedRoutes, keyRoutes } from './routes/credentials.ts';
import { fileCookieRoutes } from './routes/file-cookie.ts';
import { createGate } from './routes/gate.ts';
import { backchannelLogoutRoute } from './routes/logout.ts';
import { meRoutes } from './routes/me.ts';
import { SignOuts } from './sign-outs.ts';
import type { IdentityDb, IdentityTables } from './tables.ts';
import { OidcProvider } from './tokens/provider.ts';
import { TokenVerifier } from './tokens/verifier.ts';

export interface Identity extends Feature {
  gate: Gate;
  directory: Directory;
  securitySchemes: ApiInfo['securitySchemes'];
  audit: Audit;
  personalData: IdentityData;
  /** Makes a limit that all replicas share. It lets everything through when `RATE_LIMITS` is off. */
  rateLimit(rule: RateRule): RateLimit;
  /** All Keycloak changes older than this are applied on this replica. Undefined if events are not polled. */
  revocationLagMs(): number | undefined;
}

interface Deps {
  settings: Settings;
  log: Logger;
  storage: Storage;
}

/** Deletes expired cookies, sessions, invalidations, rate limits and audit entries. */
async function deleteExpiredRows(db: IdentityDb, audit: Audit): Promise<void> {
  await sql`
    delete from credentials where kind = 'cookie' and expires_at < now();
    delete from ended_sessions where ended_at < now() - interval '30 days';
    delete from access_notices where created_at < now() - interval '7 days';
    delete from rate_limits where expire < extract(epoch from now()) * 1000;
  `.execute(db);
  await audit.trim();
}

export function createIdentity({ settings, log, storage }: Deps): Identity {
  const db = storage.main.$extendTables<IdentityTables>();
  const stores = {
    db,
    audit: new Audit(db),
    people: new People(db),
    invalidations: new Invalidations(db, storage.bus),
    signOuts: new SignOuts(),
  };
  const { audit, people, invalidations, signOuts } = stores;

  const realm = realmAddress(settings.OIDC_ISSUER, settings.OIDC_INTERNAL_URL);
  const provider = new OidcProvider('Keycloak', realm.issuer, realm.internal, log);
  const verifier = new TokenVerifier(provider, realm.issuer, settings.OIDC_FURTHER_ISSUERS, log);
  const [clientSecret, graceMs] = [settings.OIDC_CLIENT_SECRET, settings.OIDC_GRACE_SECONDS * 1000];
  const keycloak = clientSecret ? connectKeycloak({ ...stores, address: realm, clientSecret, graceMs }) : undefined;

  const authenticator = new Authenticator({ ...stores, verifier, keycloak });
  const watcher = new AccessWatcher(authenticator);
  const organizations = keycloak
    ? keycloakOrganizations(keycloak.reader, people, invalidations, graceMs)
    : organizationsSeen(people);
  const personalData = createIdentityData({ ...stores, keycloak });
  const rateLimit = (rule: RateRule): RateLimit => (settings.RATE_LIMITS ? createRateLimit(db, rule) : async () => {});
  const limitFailures = rateLimit({ name: 'failures', count: 20, seconds: 60, what: msg('wrong credentials') });
  const routeDeps = { ...stores, publicUrl: settings.PUBLIC_URL, realm, authenticator };
  const stops: (() => unknown)[] = [];

  return {
    gate: createGate(authenticator, audit, limitFailures),
    directory: createDirectory({ audit, people, organizations, authenticator, watcher, signOuts }),
    securitySchemes: securitySchemesFor(realm.issuer),
    audit,
    personalData,
    rateLimit,
    revocationLagMs: () =>
      keycloak && invalidations.keycloakSyncedAt > 0 ? Date.now() - invalidations.keycloakSyncedAt : undefined,
    routes: [
      ...meRoutes(routeDeps, settings.OFFLINE_DAYS),
      ...keyRoutes(routeDeps),
      ...feedRoutes(routeDeps),
      ...fileCookieRoutes(routeDeps),
      ...adminRoutes(audit, organizations, personalData),
      backchannelLogoutRoute(routeDeps, verifier, limitFailures),
      ...apiDocsRoutes(),
    ],
    dependencies: { keycloak: () => Promise.all([provider.check(), keycloak?.reader.check()]) },
    async start() {
      stops.push(
        await invalidations.listen(),
        poll('Reading notices', 500, log, () => invalidations.catchUp()),
        poll('Reviewing open streams', 250, log, () => watcher.review()),
      );
      if (keycloak) stops.push(poll('Following Keycloak', 1000, log, () => keycloak.poller.poll()));
      else log.warn(withoutServiceAccount);
      await runOnSchedule(storage.jobs, 'identity-upkeep', '7 * * * *', () => deleteExpiredRows(db, audit));
    },
    async stop() {
      await Promise.all(stops.map((stop) => stop()));
    },
  };
}
