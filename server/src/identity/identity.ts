import type { Logger } from 'pino';
import type { Settings } from '../config/settings.ts';
import { runOnSchedule } from '../db/jobs.ts';
import type { Storage } from '../db/storage.ts';
import type { ApiInfo } from '../http/openapi.ts';
import type { Feature, Gate } from '../http/route.ts';
import { poll } from '../lib/poll.ts';
import { Audit } from './audit.ts';
import { Callers } from './credentials/callers.ts';
import { createGate } from './credentials/gate.ts';
import { Watches } from './credentials/watches.ts';
import type { Directory } from './directory.ts';
import { connectKeycloak, withoutServiceAccount } from './keycloak/connection.ts';
import { organizationsIn, organizationsSeen } from './organizations.ts';
import { People } from './people.ts';
import { createDirectory } from './people-directory.ts';
import { createRateLimit, type RateLimit, type RateRule } from './rate-limits.ts';
import { realmAddress } from './realm-address.ts';
import { createRecords, type Records } from './records.ts';
import { apiDocsRoutes } from './routes/api-docs.ts';
import { feedRoutes } from './routes/feed.ts';
import { fileCookieRoutes } from './routes/file-cookie.ts';
import { keyRoutes } from './routes/keys.ts';
import { logoutRoute } from './routes/logout.ts';
import { meRoutes } from './routes/me.ts';
import { oversightRoutes } from './routes/oversight.ts';
import { securitySchemesFor } from './security-schemes.ts';
import { Notices } from './standing/notices.ts';
import type { IdentityTables } from './tables.ts';
import { Provider } from './tokens/provider.ts';
import { TokenVerifier } from './tokens/verifier.ts';
import { removeSpentRows } from './upkeep.ts';

export interface Identity extends Feature {
  gate: Gate;
  directory: Directory;
  securitySchemes: ApiInfo['securitySchemes'];
  audit: Audit;
  records: Records;
  /** Makes a limit that all replicas share. It lets everything through when `RATE_LIMITS` is off. */
  rateLimit(rule: RateRule): RateLimit;
  /** Every change in Keycloak older than this holds on this replica. Nothing, where its events are not followed. */
  revocationLagMs(): number | undefined;
}

interface Parts {
  settings: Settings;
  log: Logger;
  storage: Storage;
}

export function createIdentity({ settings, log, storage }: Parts): Identity {
  const db = storage.main.$extendTables<IdentityTables>();
  const own = { db, audit: new Audit(db), people: new People(db), notices: new Notices(db, storage.bus) };
  const { audit, people, notices } = own;

  const realm = realmAddress(settings.OIDC_ISSUER, settings.OIDC_INTERNAL_URL);
  const provider = new Provider('Keycloak', realm.issuer, realm.internal, log);
  const verifier = new TokenVerifier(provider, realm.issuer, settings.OIDC_FURTHER_ISSUERS, log);
  const [clientSecret, graceMs] = [settings.OIDC_CLIENT_SECRET, settings.OIDC_GRACE_SECONDS * 1000];
  const keycloak = clientSecret ? connectKeycloak({ ...own, address: realm, clientSecret, graceMs }) : undefined;

  const callers = new Callers({ ...own, verifier, keycloak });
  const watches = new Watches(callers);
  const organizations = keycloak
    ? organizationsIn(keycloak.reader, people, notices, graceMs)
    : organizationsSeen(people);
  const records = createRecords({ ...own, keycloak });
  const rateLimit = (rule: RateRule): RateLimit => (settings.RATE_LIMITS ? createRateLimit(db, rule) : async () => {});
  const limitFailures = rateLimit({ name: 'failures', count: 20, seconds: 60, what: 'wrong credentials' });
  const routeParts = { ...own, publicUrl: settings.PUBLIC_URL, realm, callers };
  const stops: (() => unknown)[] = [];

  return {
    gate: createGate(callers, audit, limitFailures),
    directory: createDirectory({ audit, people, organizations, callers, watches }),
    securitySchemes: securitySchemesFor(realm.issuer),
    audit,
    records,
    rateLimit,
    revocationLagMs: () => (keycloak && notices.keycloakHeardAt > 0 ? Date.now() - notices.keycloakHeardAt : undefined),
    routes: [
      ...meRoutes(routeParts),
      ...keyRoutes(routeParts),
      ...feedRoutes(routeParts),
      ...fileCookieRoutes(routeParts),
      ...oversightRoutes(audit, organizations, records),
      logoutRoute(routeParts, verifier, limitFailures),
      ...apiDocsRoutes(),
    ],
    dependencies: { keycloak: () => Promise.all([provider.check(), keycloak?.reader.check()]) },
    async start() {
      stops.push(
        await notices.listen(),
        poll('Reading notices', 500, log, () => notices.catchUp()),
        poll('Reviewing open streams', 250, log, () => watches.review()),
      );
      if (keycloak) stops.push(poll('Following Keycloak', 1000, log, () => keycloak.follower.poll()));
      else log.warn(withoutServiceAccount);
      await runOnSchedule(storage.jobs, 'identity-upkeep', '7 * * * *', () => removeSpentRows(db, audit));
    },
    async stop() {
      await Promise.all(stops.map((stop) => stop()));
    },
  };
}
