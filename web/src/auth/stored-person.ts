import type { Me } from '../../../core/src/api/schemas/account.ts';
import { clearDrafts } from '../data/drafts.ts';
import { CopyDatabase, deleteCopy, storedCopies } from '../data/sync/database.ts';
import { carryOutbox } from './carried-outbox.ts';
import type { SignInTimes } from './offline-limit.ts';

const key = 'person';

/** Whose copy this browser may show before they have signed in. It holds no credential. */
export interface StoredPerson extends SignInTimes {
  /** The `sub` of their tokens. */
  subject: string;
  issuer: string;
  me: Me;
}

export function readPerson(): StoredPerson | null {
  try {
    return JSON.parse(localStorage.getItem(key) ?? 'null');
  } catch {
    return null;
  }
}

export function storePerson(person: StoredPerson): void {
  localStorage.setItem(key, JSON.stringify(person));
}

/** The layout of a label's page is stored under the label's name, so that goes too. */
function forgetPerson(): void {
  for (const name of Object.keys(localStorage)) {
    if (name === key || name.startsWith('layout:/labels/')) localStorage.removeItem(name);
  }
}

/** A browser that refuses storage has no copies. */
async function forEachCopy(work: (personId: string) => Promise<void>): Promise<void> {
  await Promise.allSettled((await storedCopies().catch(() => [])).map(work));
}

export async function hasStoredChanges(): Promise<boolean> {
  let hasChanges = false;
  await forEachCopy(async (personId) => {
    const database = await CopyDatabase.open(personId);
    const { entries } = await database.read(false).finally(() => database.close());
    hasChanges ||= entries.some(({ isSent, refusal }) => !isSent || refusal);
  });
  return hasChanges;
}

/** Wipes what came from the server. Unsent changes and drafts stay, for when the same person signs in again. */
export function wipeRows(): Promise<void> {
  forgetPerson();
  return forEachCopy(async (personId) => {
    const database = await CopyDatabase.open(personId);
    await database.clearRows().finally(() => database.close());
  });
}

export function wipeEverything(): Promise<void> {
  forgetPerson();
  clearDrafts();
  return forEachCopy(deleteCopy);
}

export function wipeOthers(keptId: string): Promise<void> {
  clearDrafts(keptId);
  return forEachCopy(async (personId) => (personId === keptId ? undefined : deleteCopy(personId)));
}

/** For when nothing may be stored any longer. Unsent changes move to this tab, which sends them after sign-in. */
export function wipeDisk(): Promise<void> {
  forgetPerson();
  return forEachCopy(async (personId) => {
    try {
      const database = await CopyDatabase.open(personId);
      const { entries, meta } = await database.read(false);
      carryOutbox(personId, { ...meta, outbox: entries });
    } finally {
      await deleteCopy(personId);
    }
  });
}
