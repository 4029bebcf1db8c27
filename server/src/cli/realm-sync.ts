import type { RawSettings } from '../config/settings.ts';
import { baseUrl } from '../config/variables.ts';
import { type AdminApi, connectAdminApi } from '../identity/keycloak/admin-api.ts';
import { realmAddress } from '../identity/realm-address.ts';
import { dataFolderOf, settingsInUse } from './local/data-folder.ts';
import { type Host, SetupError } from './local/host.ts';
import { connectAsLauncher } from './local/local-realm.ts';
import { addressesOf, splitRealmUrl } from './realm/addresses.ts';
import type { Change } from './realm/plan.ts';
import type { RealmWideNeed } from './realm/plan-realm-wide.ts';
import { applyChanges, planRealm } from './realm/sync.ts';
import { askHidden, confirm } from './terminal.ts';

interface Options {
  adminUser?: string;
  adminClient?: string;
  adminRealm: string;
  internalUrl?: string;
  realmWide?: true | RealmWideNeed[];
  dryRun?: boolean;
  yes?: boolean;
}

async function signIn(server: string, given: RawSettings, host: Host, options: Options): Promise<AdminApi> {
  const { adminUser, adminClient, adminRealm: realm } = options;
  const name = adminUser ?? adminClient;
  if (!name && !given.OIDC_ISSUER) return connectAsLauncher(server, dataFolderOf(given, host));
  if (!name) throw new SetupError('Name a Keycloak admin to sign in as, with --admin-user or --admin-client.');
  if (!given.KEYCLOAK_ADMIN_PASSWORD && !process.stdin.isTTY) {
    throw new SetupError(`Set KEYCLOAK_ADMIN_PASSWORD to the password or secret of ${name}.`);
  }
  const password = given.KEYCLOAK_ADMIN_PASSWORD ?? (await askHidden(`Password or secret of ${name}: `));
  return connectAdminApi(
    server,
    adminClient ? { realm, clientId: name, clientSecret: password } : { realm, username: name, password },
  );
}

function internalUrlOf(option: string): string {
  const { data } = baseUrl.safeParse(option);
  if (!data) throw new SetupError('--internal-url must be an http or https URL.');
  return data;
}

function printList(heading: string, lines: readonly string[]): void {
  if (lines.length > 0) console.log([heading, ...lines.map((line) => `  ${line}`), ''].join('\n'));
}

async function confirmAndApply(changes: readonly Change[], options: Options): Promise<void> {
  if (!options.yes && !process.stdin.isTTY)
    throw new SetupError('Nothing was changed. Add --yes to make these changes.');
  if (!options.yes && !(await confirm('Make these changes?'))) throw new SetupError('Nothing was changed.');
  await applyChanges(changes);
  console.log('Done.');
}

export async function realmSync(given: RawSettings, host: Host, options: Options): Promise<void> {
  const settings = settingsInUse(given, host);
  if (!settings.OIDC_ISSUER)
    throw new SetupError('Set OIDC_ISSUER to the realm to update, or start Remit to update its local one.');
  const { issuer, internal } = realmAddress(settings.OIDC_ISSUER, settings.OIDC_INTERNAL_URL);
  const { server, realm } = splitRealmUrl(internal);
  const addresses = addressesOf(settings);
  if (given.OIDC_ISSUER) addresses.internalUrl = settings.PUBLIC_URL;
  if (options.internalUrl) addresses.internalUrl = internalUrlOf(options.internalUrl);

  const realms = await signIn(server, given, host, options);
  const clientSecret = settings.OIDC_CLIENT_SECRET;
  const plan = await planRealm(realms, realm, { addresses, keycloakUrl: issuer, clientSecret, repair: true });
  const { realmWide: askedFor = [] } = options;
  const chosen = plan.realmWide.filter(({ need }) => askedFor === true || askedFor.includes(need));
  const left = plan.realmWide.filter((change) => !chosen.includes(change));
  const changes = [...plan.changes, ...chosen];

  console.log(`The realm ${issuer}, for Remit at ${addresses.publicUrl}\n`);
  const descriptions = changes.map(({ description }) => description);
  printList('To be done:', descriptions);
  printList(
    'Also needed, but felt by the whole realm, so done only with --realm-wide:',
    left.map(({ need, description }) => `${need}: ${description}`),
  );
  printList(
    'These scopes belong to another app. Remit uses them as they are, and still checks roles itself:',
    plan.borrowedScopes,
  );
  if (changes.length === 0) console.log('Nothing to do.');
  else if (options.dryRun) console.log('Nothing was changed.');
  else await confirmAndApply(changes, options);
  if (!clientSecret)
    console.log(
      'Set OIDC_CLIENT_SECRET to the secret under Clients, remit-api, Credentials, so that Remit can follow Keycloak.',
    );
}
