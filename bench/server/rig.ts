import { mkdtempDisposable } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startStack } from '../../server/src/cli/local/stack.ts';
import { terminalHost } from '../../server/src/cli/terminal.ts';
import { homeProvider } from '../../server/src/config/identity.ts';
import { readSettings } from '../../server/src/config/settings.ts';
import { personalSpaceId, personIdOf } from '../../server/src/identity/names.ts';
import { packageRoot } from '../../server/src/lib/package-info.ts';
import { apiClient } from '../../server/test/client.ts';
import { createRealm } from '../../server/test/keycloak.ts';
import { shareKeycloak } from '../../server/test/keycloak-setup.ts';
import { withoutIndex } from '../../server/test/search.ts';
import type { Login } from '../../server/test/sign-in.ts';
import { type Server, startProcess } from './processes.ts';
import { createDatabase, seedDatabase } from './seed.ts';

export type Client = ReturnType<typeof apiClient> & { url: string };

export interface Person {
  /** A client with a new token from Keycloak, good for five minutes. */
  at(server: Server): Promise<Client>;
}

/** A real PostgreSQL and Keycloak, and a person in three spaces, of which the team's is the large one. */
export interface Rig extends AsyncDisposable {
  realm: Awaited<ReturnType<typeof createRealm>>;
  person: Person;
  teamSpaceId: string;
  newPerson(): Promise<Person>;
  /** A fresh copy each time, since measuring adds tasks. */
  databaseWith(size: number): Promise<string>;
  startRemit(databaseUrl: string, variables?: Record<string, string>): Promise<Server>;
  startFloor(databaseUrl: string): Promise<Server>;
}

export async function startRig(signal: AbortSignal): Promise<Rig> {
  await using started = new AsyncDisposableStack();
  const { path: folder } = started.use(await mkdtempDisposable(join(tmpdir(), 'remit-bench-')));
  const host = terminalHost(process.env, signal);
  started.adopt(await shareKeycloak(host), (stop) => stop?.());
  const realm = started.adopt(await createRealm(), (created) => created.remove());
  // The PostgreSQL of `npm start`, since the tests' own does not wait for the disk.
  const stack = started.use(await startStack(readSettings({ ...realm.variables, DATA_DIR: folder }), host));
  const supplied = { ...realm.variables, ...stack.supplied };

  async function signIn(user: Login): Promise<Person> {
    let session = await realm.signIn(user);
    return {
      async at({ url }) {
        session = await session.refresh();
        return { ...apiClient(url, { authorization: `Bearer ${session.token}` }), url };
      },
    };
  }

  const organizations = [await realm.createOrganization(), await realm.createOrganization()];
  const user = await realm.createUser({ organizations });
  const personId = personIdOf(homeProvider, user.id);
  const owner = { personId, spaceIds: [...organizations.map(({ id }) => id), personalSpaceId(personId)] };
  const [teamSpaceId = ''] = owner.spaceIds;
  const databases = new Map<number, Promise<string>>();
  const person = await signIn(user);
  const running = started.move();

  return {
    realm,
    person,
    teamSpaceId,
    newPerson: async () => signIn(await realm.createUser()),
    async databaseWith(size) {
      const seed = (): Promise<string> =>
        host.step(`Seeding ${size} tasks`, () => seedDatabase(supplied.DATABASE_URL, owner, size));
      return createDatabase(supplied.DATABASE_URL, await databases.getOrInsertComputed(size, seed));
    },
    startRemit: (DATABASE_URL, variables) =>
      startProcess(
        join(packageRoot, 'server', 'bin', 'remit.js'),
        { ...supplied, DATABASE_URL, RATE_LIMITS: 'off', ...withoutIndex, ...variables },
        join(folder, 'remit.log'),
        signal,
      ),
    startFloor: (DATABASE_URL) =>
      startProcess(
        join(import.meta.dirname, 'floor.ts'),
        { DATABASE_URL, SPACE_ID: teamSpaceId, PERSON_ID: personId },
        join(folder, 'floor.log'),
        signal,
      ),
    [Symbol.asyncDispose]: () => running.disposeAsync(),
  };
}
