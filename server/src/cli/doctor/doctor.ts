import type { RawSettings } from '../../config/settings.ts';
import { realmAddress } from '../../identity/realm-address.ts';
import { dataFolderOf, settingsInUse } from '../local/data-folder.ts';
import { type Host, SetupError } from '../local/host.ts';
import { release } from '../local/keycloak-download.ts';
import { findJava } from '../local/keycloak-install.ts';
import { requireUsableCluster } from '../local/postgres.ts';
import { printTable } from '../terminal.ts';
import { checkDatabase } from './database.ts';
import { check, type Finding, fetchOrAdvise, skipped } from './finding.ts';
import { checkEmbeddings, checkTranscription } from './inference.ts';
import { checkModel } from './model.ts';
import { checkRealm } from './realm.ts';
import { checkIssuer, checkRedirects, checkScopes } from './sign-in.ts';

async function checkServer(publicUrl: string): Promise<string> {
  const response = await fetchOrAdvise(`${publicUrl}/health`, 'Start Remit, or check PUBLIC_URL and the proxy.');
  const answer = (await response.json().catch(() => ({}))) as { status?: string; message?: string };
  if (answer.status === 'ok') return `${publicUrl} is healthy`;
  throw new SetupError(
    `${publicUrl}/health answered ${response.status}. ${answer.message ?? 'That is not Remit: check PUBLIC_URL.'}`,
  );
}

async function checkKeycloak(settings: RawSettings, host: Host): Promise<Finding[]> {
  if (!settings.OIDC_ISSUER) {
    const java = await check('Java', async () => `${findJava(release.java, host.environment)} can run Keycloak`);
    return [java, skipped('Keycloak', 'the local one runs only while Remit does')];
  }
  const realm = realmAddress(settings.OIDC_ISSUER, settings.OIDC_INTERNAL_URL);
  const issuer = await check('Issuer', () => checkIssuer(realm));
  if (issuer.state !== 'ok') return [issuer, skipped('Realm', 'needs the issuer')];
  const redirects = await check('Redirects', () =>
    checkRedirects(realm, [settings.PUBLIC_URL, ...settings.CORS_ORIGINS]),
  );
  const scopes =
    redirects.state === 'ok'
      ? await check('Scopes', () => checkScopes(realm, settings.PUBLIC_URL))
      : skipped('Scopes', 'needs the redirects');
  return [issuer, redirects, scopes, ...(await checkRealm(realm, settings.OIDC_CLIENT_SECRET))];
}

function checkMainDatabase(settings: RawSettings, host: Host): Promise<Finding> {
  return check('Database', async () => {
    if (settings.DATABASE_URL) return checkDatabase('DATABASE_URL', settings.DATABASE_URL);
    const dataFolder = dataFolderOf(settings, host);
    await requireUsableCluster(dataFolder);
    return `the embedded PostgreSQL will start with Remit, in ${dataFolder}`;
  });
}

export async function diagnose(settings: RawSettings, host: Host): Promise<Finding[]> {
  const { TASKS_DATABASE_URL: tasksUrl } = settings;
  const findings = await Promise.all([
    check('Remit', () => checkServer(settings.PUBLIC_URL)),
    checkMainDatabase(settings, host),
    tasksUrl ? check('Tasks database', () => checkDatabase('TASKS_DATABASE_URL', tasksUrl)) : [],
    checkKeycloak(settings, host),
    check('Model', () => checkModel(settings)),
    checkEmbeddings(settings),
    checkTranscription(settings),
  ]);
  return findings.flat();
}

export async function doctor(given: RawSettings, host: Host): Promise<void> {
  const findings = await diagnose(settingsInUse(given, host), host);
  printTable(findings.map(({ state, topic, detail }) => [state === 'wrong' ? 'WRONG' : state, topic, detail]));
  const wrong = findings.filter(({ state }) => state === 'wrong').map(({ topic }) => topic);
  if (wrong.length > 0) throw new SetupError(`\nTo put right: ${wrong.join(', ')}.`);
  console.log('\nNothing is wrong.');
}
