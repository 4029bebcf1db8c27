import type { Browser, BrowserContext } from '@playwright/test';
import { signIn } from '../../e2e/support/sign-in.ts';
import type { startSharedStack } from '../../e2e/support/stack.ts';
import { query } from '../../server/test/databases.ts';

export type Stack = Awaited<ReturnType<typeof startSharedStack>>;

export interface Account {
  url: string;
  api: Awaited<ReturnType<typeof signIn>>;
  /** Keycloak's cookies, with which a new browser signs in without the form. */
  cookies: Awaited<ReturnType<BrowserContext['cookies']>>;
  /** Adds a task as a teammate, and returns a function that renames it. */
  addAsTeammate(title: string): Promise<(title: string) => Promise<unknown>>;
}

const originals = 50;
export const repeats = 10;
/** In one title of every fifty. */
export const searchWord = 'zeppelin';

/** A member of a team that has about `size` tasks. A third are done, and three quarters are due within two years. */
export async function createAccount(browser: Browser, stack: Stack, size: number): Promise<Account> {
  const team = await stack.realm.createOrganization();
  async function signInNewMember(): Promise<[Awaited<ReturnType<typeof signIn>>, Account['cookies']]> {
    await using context = await browser.newContext({ baseURL: stack.url, timezoneId: 'UTC', locale: 'en-GB' });
    const api = await signIn(await context.newPage(), await stack.realm.createUser({ organizations: [team] }));
    return [api, await context.cookies()];
  }
  const [api, cookies] = await signInNewMember();
  const spaceId: string = (await api('GET', '/api/me')).spaces[1].id;
  const today = new Date().toISOString().slice(0, 10);
  const projectIds: number[] = [];
  for (let index = 0; index < 10; index++)
    projectIds.push((await api('POST', '/api/projects', { name: `Project ${index}`, spaceId })).id);
  await api('POST', '/api/filters', { name: 'Urgent', filter: { priority: ['High'] } });
  for (let index = 0; index < originals; index++) {
    await api('POST', '/api/tasks', {
      spaceId,
      title: `Review the figures for ${index === 7 ? searchWord : `client ${index}`}`,
      description: index % 2 === 0 ? 'Agreed at the weekly meeting; the details are in the shared folder.' : '',
      status: index % 3 === 0 ? 'Completed' : 'Pending',
      priority: ['Low', 'Medium', 'Medium', 'Medium', 'High'][index % 5],
      due: index % 4 === 1 ? null : today,
      projectId: projectIds[index % 10],
      labels: [`area-${index % 20}`],
    });
  }
  for (let index = 0; index < repeats; index++)
    await api('POST', '/api/tasks', { title: `Water plant ${index}.`, due: '2020-01-01', repeat: 'FREQ=DAILY' });
  await copyTasks(stack.databaseUrl, spaceId, size / originals - 1);

  async function addAsTeammate(title: string): ReturnType<Account['addAsTeammate']> {
    const [teammateApi] = await signInNewMember();
    const { id } = await teammateApi('POST', '/api/tasks', { title, spaceId });
    return (newTitle) => teammateApi('PATCH', `/api/tasks/${id}`, { title: newTitle });
  }
  return { url: stack.url, api, cookies, addAsTeammate };
}

/** In SQL, because importing 100,000 tasks would take longer than the rest of the benchmark. */
async function copyTasks(url: string, spaceId: string, times: number): Promise<void> {
  const changed: Record<string, string> = {
    uid: 'gen_random_uuid()',
    title: `title || ', order ' || n`,
    due: `case due when '~' then due else to_char(current_date + (n * 31 + id * 17) % 730, 'YYYY-MM-DD') end`,
  };
  const columns = await query(
    url,
    `select column_name from information_schema.columns where table_name = 'tasks' and column_name <> 'id'`,
  );
  const names: string[] = columns.map((column) => column.column_name);
  const [{ last, feed }] = await query(url, `select max(id) as last, to_regclass('feed_entries') as feed from tasks`);
  await query(
    url,
    `insert into tasks (${names}) select ${names.map((name) => changed[name] ?? name)}
     from generate_series(1, $2::integer) n, tasks where space_id = $1`,
    [spaceId, times],
  );
  await query(
    url,
    `insert into task_labels (task_id, name_key, name)
     select id, name, name from tasks, json_array_elements_text(labels::json) name where id > ${last}`,
  );
  // An earlier release, run as a baseline, has no change feed.
  if (feed) {
    await query(
      url,
      `insert into feed_entries (space_id, kind, item_id, is_tombstone, batch)
       select space_id, 'task', id, 0, 0 from tasks where id > ${last} order by id`,
    );
  }
  await query(url, 'vacuum analyze');
}
