import { davMethods } from '../src/caldav/serve.ts';
import { home, todo, xml } from './caldav.ts';
import { basic, makeCookie, makeFeed, makeKey, withToken } from './credentials.ts';
import { createRealm, uniqueName } from './keycloak.ts';
import { createBrowserKeys } from './push-service.ts';
import { startServer } from './remit.ts';
import { downloadSpeechModel, wavOf } from './speech.ts';
import { loopbackAllowed, startReceiver } from './webhook-receiver.ts';

export const callers = 'non nor vie own col org out sup adm rea nos key bas coo fee'.split(' ');

/** Makes fresh things of the owner's, so that no request depends on what an earlier one did. */
function thingsOf(owner, spaceId, { admin, receiver }) {
  const make = async (path, body) => (await owner.post(path, body)).body;
  let taskId;
  let listName;
  let webhookId;
  async function webhook() {
    // Or the space would reach its limit.
    for (const { id } of (await admin.get('/api/webhooks')).body.webhooks) await admin.delete(`/api/webhooks/${id}`);
    return (await admin.post('/api/webhooks', { spaceId, url: receiver.url })).body.id;
  }
  const task = async () => (taskId ??= (await make('/api/tasks', { title: 'A task', spaceId })).id);
  const project = async () => (await make('/api/projects', { name: uniqueName('project'), spaceId })).id;
  async function list() {
    const name = `project-${await project()}`;
    await owner.put(`${home}${name}/a.ics`, todo(name));
    return name;
  }
  return {
    spaceId,
    receiver,
    task,
    trashed: async () => (await owner.delete(`/api/tasks/${await task()}`)) && taskId,
    repeating: async () => owner.patch(`/api/tasks/${await task()}`, { repeat: 'FREQ=DAILY' }),

    /** A CalDAV list with one to-do, a.ics. */
    list: () => (listName ??= list()),

    // By the segment before a path parameter.
    docs: () => 'start.js',
    spaces: () => spaceId,
    people: async () => (await owner.get('/api/me')).body.id,
    keys: async () => (await makeKey(owner)).id,
    tasks: task,
    comments: async () => (await make(`/api/tasks/${await task()}/comments`, { text: 'A comment' })).id,
    attachments: async () => (await make(`/api/tasks/${await task()}/attachments?filename=a.txt`, 'text')).id,
    changes: async () => (await owner.post('/api/tasks', { title: 'A task', spaceId })).headers.get('x-change-id'),
    projects: project,
    sections: async () => (await make(`/api/projects/${await project()}/sections`, { name: 'A section' })).id,
    filters: async () => (await make('/api/filters', { name: uniqueName('filter'), filter: {} })).id,
    webhooks: async () => (webhookId ??= await webhook()),
    deliveries: async () => (await admin.post(`/api/webhooks/${webhookId}/test`)).body.id,
    threads: async () => (await make('/api/Chat/threads')).threadId,
    async confirmations() {
      await Promise.all([1, 2].map(() => make('/api/tasks', { title: 'Done', status: 'Completed' })));
      return (await make('/api/Chat/send', { message: 'Delete all completed tasks' })).confirmation.id;
    },
  };
}

const message = async ({ threads }) => ({ message: 'Get task summary', threadId: await threads() });
const file = () => `title\n${uniqueName('Imported')}\n`;
const named = () => ({ name: uniqueName('name') });

/** The body of each route that needs one, or that needs something done first. */
const bodies = {
  'POST /api/logout/backchannel': () => 'logout_token=none',
  'POST /api/keys': () => ({ ...named(), scopes: ['tasks:read'] }),
  'POST /api/tasks': ({ spaceId }) => ({ title: 'New', spaceId }),
  'POST /api/tasks/parse': ({ spaceId }) => ({ text: 'New', spaceId }),
  'POST /api/tasks/bulk/update': async ({ task }) => ({ tasks: [{ id: await task(), title: 'Changed' }] }),
  'POST /api/tasks/bulk/delete': async ({ task }) => ({ ids: [await task()] }),
  'POST /api/tasks/bulk/restore': async ({ trashed }) => ({ ids: [await trashed()] }),
  'PATCH /api/tasks/{id}': () => ({ title: 'Changed' }),
  'POST /api/tasks/{id}/restore': async ({ trashed }) => void (await trashed()),
  'POST /api/tasks/{id}/move': () => ({ afterId: null }),
  'POST /api/tasks/{id}/skip': async ({ repeating }) => void (await repeating()),
  'POST /api/tasks/{id}/comments': () => ({ text: 'A comment' }),
  'PATCH /api/tasks/{id}/comments/{commentId}': () => ({ text: 'Changed' }),
  'POST /api/tasks/{id}/attachments': file,
  'POST /api/projects': ({ spaceId }) => ({ ...named(), spaceId }),
  'PATCH /api/projects/{id}': named,
  'POST /api/projects/{id}/duplicate': named,
  'POST /api/projects/{id}/sections': named,
  'PATCH /api/sections/{id}': named,
  'POST /api/sections/{id}/move': () => ({ afterId: null }),
  'POST /api/filters': () => ({ ...named(), filter: {} }),
  'PUT /api/filters/{id}': () => ({ ...named(), filter: {} }),
  'PATCH /api/filters/{id}': named,
  'POST /api/Chat/files': file,
  'POST /api/Chat/send': message,
  'POST /api/Chat/stream': message,
  'POST /api/Chat/confirmations/{id}': () => ({ approve: true }),
  'PATCH /api/Chat/threads/{id}': () => ({ title: 'Renamed' }),
  'POST /mcp': () => ({
    jsonrpc: '2.0',
    id: 1,
    method: 'tools/call',
    params: { name: 'create_tasks', arguments: { tasks: [{ title: 'New' }] } },
  }),
  // Never called: the walk makes no reminder.
  'POST /api/push/subscribe': () => ({ endpoint: 'https://localhost/push', keys: createBrowserKeys().keys }),
  'POST /api/push/unsubscribe': () => ({ endpoint: 'https://localhost/push' }),
  'POST /api/webhooks': ({ spaceId, receiver }) => ({ spaceId, url: receiver.url }),
  'PATCH /api/webhooks/{id}': () => ({ enabled: false }),
  'POST /api/import': file,
  'POST /api/transcriptions': () => downloadSpeechModel().then(() => wavOf(new Float32Array(8000))),
  'POST /api/import/stream': file,
};

const inList = (build) => async (things) => {
  const name = await things.list();
  return build(`${home}${name}/`, name);
};

/** CalDAV has methods in place of routes. Each gives a path, a body and headers. */
const davRequests = {
  PROPFIND: inList((list) => [list]),
  REPORT: inList((list) => [list, xml('sync-collection', '')]),
  GET: inList((list) => [`${list}a.ics`]),
  PUT: inList((list, uid) => [`${list}a.ics`, todo(uid, 'SUMMARY:Changed')]),
  DELETE: inList((list) => [`${list}a.ics`]),
  MOVE: inList((list) => [`${list}a.ics`, undefined, { destination: `${list}b.ics` }]),
  PROPPATCH: inList((list) => [list, xml('propertyupdate', '<set><prop><A:calendar-color/></prop></set>')]),
  MKCALENDAR: () => [`${home}${uniqueName('list')}/`],
  MKCOL: () => [`${home}${uniqueName('list')}/`],
};

const endsCredentials = ['DELETE /api/me/data', 'POST /api/feed', 'DELETE /api/feed', 'DELETE /api/file-cookie'];

/** A bulk answer, and a stream that has begun, carry their refusal inside a 200. */
function outcomeOf({ status, body }) {
  const inner = body?.results?.[0]?.error?.status ?? /"type":"error","status":(\d+)/.exec(body)?.[1];
  return inner || status >= 300 ? String(inner ?? status) : 'ok';
}

/** Starts a realm with every kind of caller, and a server to walk with them. */
export async function startAccessWalk() {
  const realm = await createRealm();
  const remit = await startServer({ ...realm.variables, ...loopbackAllowed });
  const receiver = await startReceiver();
  const [acme, globex] = [await realm.createOrganization(), await realm.createOrganization()];
  const ownerAccount = await realm.createUser({ organizations: [acme] });
  const signIn = async (user, scope) => withToken(remit.url, (await realm.signIn(user, { scope })).token);
  const newcomer = async (fields) => signIn(await realm.createUser(fields));
  await realm.admin.put('', { accessTokenLifespan: 3600 });
  const people = {
    non: remit.anonymous,
    nor: await newcomer({ roles: [], organizations: [acme] }),
    vie: await newcomer({ roles: ['viewer'], organizations: [acme] }),
    own: await signIn(ownerAccount),
    col: await newcomer({ organizations: [acme] }),
    org: await newcomer({ organizations: [{ ...acme, admin: true }] }),
    out: await newcomer({ organizations: [{ ...globex, admin: true }] }),
    sup: await newcomer({ roles: ['support'] }),
    adm: await newcomer({ roles: ['admin'] }),
    rea: await signIn(ownerAccount, 'openid organization:* tasks:read'),
    nos: await signIn(ownerAccount, 'openid organization:*'),
  };
  const owner = people.own;
  const { scopes, spaces } = (await owner.get('/api/me')).body;
  const spaceIds = { shared: acme.id, personal: spaces[0].id };

  async function makeCredential(caller) {
    if (caller in people) return { headers: people[caller].credentials };
    if (caller === 'coo') return { headers: await makeCookie(owner) };
    if (caller === 'fee') {
      const secret = (await makeFeed(owner)).split('/')[3];
      return { secret, headers: { authorization: `Bearer ${secret}` } };
    }
    const { key, headers } = await makeKey(owner, scopes);
    return { secret: key, headers: caller === 'key' ? headers : basic(key) };
  }
  const credentials = new Map();

  async function attempt(route, caller, ownThings) {
    const [method, pattern] = route.split(' ');
    const { headers, secret = 'none' } = await credentials.getOrInsertComputed(caller, makeCredential);
    const things = { ...ownThings, feeds: () => secret };
    if (pattern === '/dav/') {
      const [path, body, own] = await davRequests[method](things);
      return outcomeOf(await remit.anonymous.call(method, path, body, { ...own, ...headers }));
    }
    const segments = pattern.split('/');
    for (const [index, segment] of segments.entries()) {
      if (segment.startsWith('{')) segments[index] = await things[segments[index - 1]]();
    }
    const path = `${segments.join('/')}?spaceId=${things.spaceId}&filename=tasks.csv&q=task&title=A+task`;

    let answer;
    if (pattern.endsWith('/events')) {
      answer = await remit.anonymous.stream(path, undefined, headers);
      answer.close();
    } else {
      const accept = 'application/json, text/event-stream';
      answer = await remit.anonymous.call(method, path, await bodies[route]?.(things), { accept, ...headers });
    }
    if (endsCredentials.includes(route)) credentials.clear();
    return outcomeOf(answer);
  }

  return {
    routes: [
      ...remit.routes.map(({ method, path }) => `${method} ${path}`),
      ...Object.keys(davMethods).map((method) => `${method} /dav/`),
    ],
    async outcomes(route, chosen, space) {
      const outcomes = {};
      const fresh = () =>
        thingsOf(owner, spaceIds[space], { admin: space === 'shared' ? people.org : owner, receiver });
      const onlyRead = /^(GET|PROPFIND|REPORT) /.test(route) ? fresh() : undefined;
      for (const caller of chosen) outcomes[caller] = await attempt(route, caller, onlyRead ?? fresh());
      return outcomes;
    },
    stop: () => remit.stop().then(receiver.stop).then(realm.remove),
  };
}
