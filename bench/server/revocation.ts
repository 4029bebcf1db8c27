import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { homeProvider } from '../../server/src/config/identity.ts';
import { hashOf, keyPrefix } from '../../server/src/identity/credentials/secrets.ts';
import { personIdOf } from '../../server/src/identity/names.ts';
import { apiClient } from '../../server/test/client.ts';
import { query } from '../../server/test/databases.ts';
import { testKeycloak } from '../../server/test/keycloak.ts';
import { startRelay } from '../../server/test/relay.ts';
import { atMost, report } from './report.ts';
import type { Rig } from './rig.ts';

const headcount = 2000;
const teamSize = 20;
const importSize = 100;
const pauseMs = 10_000;
const promisedSeconds = 5;

interface Account {
  subject: string;
  key: string;
  group: 'team' | 'staff';
}

interface Answer {
  account: Account;
  status: number;
  sentAt: number;
  answeredAt: number;
}

async function importAccounts({ realm }: Rig, accounts: readonly Account[]): Promise<void> {
  for (let first = 0; first < accounts.length; first += importSize) {
    const users = accounts
      .slice(first, first + importSize)
      .map(({ subject, group }) => ({ id: subject, username: subject, enabled: true, groups: [`/${group}`] }));
    await realm.admin.post('/partialImport', { users });
  }
}

/** Written to the database, since 2,000 sign-ins would take most of the run. */
async function storeKeys(databaseUrl: string, accounts: readonly Account[]): Promise<void> {
  const ids = accounts.map(({ subject }) => personIdOf(homeProvider, subject));
  await query(
    databaseUrl,
    `insert into people (id, provider, subject, name) select unnest($1::uuid[]), $2, unnest($3::text[]), ''`,
    [ids, homeProvider, accounts.map(({ subject }) => subject)],
  );
  await query(
    databaseUrl,
    `insert into credentials (id, kind, person_id, secret_hash, name, hint, scopes, roles)
     select gen_random_uuid(), 'key', unnest($1::uuid[]), unnest($2::bytea[]), '', '', '{tasks:read}', '{member}'`,
    [ids, accounts.map(({ key }) => hashOf(key))],
  );
}

/** Everyone lists their tasks every ten seconds, spread evenly, until each has had an answer other than 503. */
async function keepActive(url: string, accounts: readonly Account[]): Promise<Answer[]> {
  const answers: Answer[] = [];
  const waiting = new Set(accounts);
  const requests: Promise<void>[] = [];
  async function ask(account: Account): Promise<void> {
    const sentAt = performance.now();
    const answer = apiClient(url, { 'x-api-key': account.key }).get('/api/tasks');
    const { status } = await answer.catch(() => ({ status: 0 }));
    answers.push({ account, status, sentAt, answeredAt: performance.now() });
    // An earlier answer may come from before Remit heard of the change.
    if (status !== 503 && sentAt > start + promisedSeconds * 1000) waiting.delete(account);
  }
  const start = performance.now();
  for (let turn = 0; waiting.size > 0; turn++) {
    const early = start + (turn * pauseMs) / accounts.length - performance.now();
    if (early > 0 || turn % 20 === 0) await sleep(Math.max(early, 0));
    requests.push(ask(accounts[turn % accounts.length] as Account));
  }
  await Promise.all(requests);
  const failed = answers.filter(({ status }) => ![200, 403, 503].includes(status));
  if (failed.length > 0)
    throw new Error(`${failed.length} requests failed, the first with status ${failed[0]?.status}.`);
  return answers;
}

export async function revocation(rig: Rig): Promise<void> {
  const { realm } = rig;
  const groups = {
    team: await realm.createGroup('team', ['member']),
    staff: await realm.createGroup('staff', ['member']),
  };
  const accounts = Array.from({ length: headcount }, (_, index): Account => {
    const group = index % (headcount / teamSize) === 0 ? 'team' : 'staff';
    return { subject: randomUUID(), key: keyPrefix + randomUUID(), group };
  });
  await importAccounts(rig, accounts);
  // Remit takes a flood of events, and the first one that it ever sees, as a change to everyone.
  await realm.admin.delete('/admin-events');
  await realm.createGroup('empty');

  using stack = new DisposableStack();
  const relay = stack.adopt(await startRelay(testKeycloak().url), (started) => started.stop());
  const databaseUrl = await rig.databaseWith(0);
  await storeKeys(databaseUrl, accounts);
  await using server = await rig.startRemit(databaseUrl, { OIDC_INTERNAL_URL: relay.url });

  async function measure(name: string, change: () => Promise<unknown>, revoked?: Account['group']): Promise<string[]> {
    Object.assign(relay, { paths: [], mostAtOnce: 0 });
    await change();
    const changedAt = performance.now();
    const answers = await keepActive(server.url, accounts);
    const secondsToLast = (some: Answer[]): number =>
      (Math.max(changedAt, ...some.map(({ answeredAt }) => answeredAt)) - changedAt) / 1000;
    const accepted = answers.filter(({ account, status }) => account.group === revoked && status === 200);
    const unavailable = answers.filter(({ status }) => status === 503);
    const times = answers.map(({ sentAt, answeredAt }) => answeredAt - sentAt).sort((a, b) => a - b);
    return [
      name,
      `${relay.paths.filter((path) => !path.includes('events')).length}`,
      `${relay.mostAtOnce}`,
      revoked ? atMost(promisedSeconds, secondsToLast(accepted)) : '',
      `${unavailable.length} of ${answers.length}`,
      secondsToLast(unavailable).toFixed(0),
      `${times[Math.floor(times.length * 0.99)]?.toFixed(0)}`,
    ];
  }

  const takeRole = (group: Account['group']) => () => realm.revokeRole(`/groups/${groups[group].id}`, 'member');
  report(`Changes in Keycloak, with ${headcount} active people`, [
    ['', 'Calls', 'At once', 'Last accepted, s', 'Answers of 503', 'Last 503, s', 'p99, ms'],
    await measure('Everyone arrives', async () => {}),
    await measure('A new role', () => realm.admin.post('/roles', { name: 'unrelated' })),
    await measure(`A group of ${teamSize} loses its role`, takeRole('team'), 'team'),
    await measure('A group of all the others loses its role', takeRole('staff'), 'staff'),
  ]);
}
