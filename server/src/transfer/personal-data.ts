import { makeZip } from 'client-zip';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Attachment } from '../../../core/src/api/schemas/tasks.ts';
import type { Conversations } from '../chat/conversations.ts';
import { personalSpaceId } from '../identity/names.ts';
import type { IdentityData } from '../identity/personal-data.ts';
import type { NotificationData } from '../notifications/notifications.ts';
import type { SearchService } from '../search/search.ts';
import type { ExportedTask, TaskService } from '../tasks/service.ts';
import { json, jsonArray } from './export/json.ts';
import { type Pages, writeContext } from './export/writer.ts';

export interface CalDavData {
  /** What the person's calendar apps have sent, a page at a time. */
  export(principal: Principal): AsyncIterable<object[]>;
  erase(personId: string): Promise<void>;
}

export interface WebhookData {
  export(principal: Principal): Promise<object[]>;
  erase(personId: string): Promise<void>;
}

/** Every service that stores data about a person. */
export interface PersonalDataStores {
  tasks: TaskService;
  search: SearchService;
  identity: IdentityData;
  conversations: Conversations;
  notifications: NotificationData;
  calDav: CalDavData;
  webhooks: WebhookData;
}

interface ArchiveFile {
  name: string;
  input: string | Uint8Array | AsyncIterable<string | Uint8Array>;
}

/** A file name that cannot be read as a path, and is valid on every file system. */
function fileNameOf({ id, name }: { id: number | string; name: string }): string {
  const safe = name.replaceAll(/[\p{Cc}/\\:*?"<>|]|\.(?=\.|$)/gu, '_');
  return `${id}-${[...safe].slice(-60).join('')}`;
}

function isInvolved(task: ExportedTask, personId: string): boolean {
  const authors = [...task.comments, ...task.attachments].map(({ author }) => author.id);
  return [task.createdBy, task.assigneeId, ...authors].includes(personId);
}

async function* asPages<Item>(items: AsyncIterable<Item>): AsyncGenerator<Item[]> {
  for await (const item of items) yield [item];
}

async function* filesOf(stores: PersonalDataStores, principal: Principal): AsyncGenerator<ArchiveFile> {
  const { tasks, identity, conversations, notifications } = stores;
  const personId = principal.person.id;
  const [personal] = principal.spaces;
  const attachments: Attachment[] = [];

  async function* ownTasks(trashed: boolean): Pages {
    for await (const page of tasks.export(principal, { trashed, sort: 'createdAt' })) {
      const own = page.filter((task) => task.spaceId === personal.id || isInvolved(task, personId));
      if (!trashed) attachments.push(...own.flatMap((task) => task.attachments));
      yield own;
    }
  }

  const context = await writeContext(tasks, principal, personal.id);
  const pretty = (value: unknown): string => JSON.stringify(value, null, 2);
  yield { name: 'profile.json', input: pretty(await identity.export(personId)) };
  yield { name: 'tasks.json', input: json.write(ownTasks(false), context) };
  yield { name: 'trash.json', input: json.write(ownTasks(true), context) };
  yield { name: 'projects.json', input: pretty(await tasks.projects(principal, personal.id)) };
  yield { name: 'sections.json', input: pretty(await tasks.sections(principal, { spaceId: personal.id })) };
  yield { name: 'filters.json', input: pretty(await tasks.savedFilters(principal)) };
  yield { name: 'conversations.json', input: jsonArray(asPages(conversations.export(personId))) };
  yield { name: 'notifications.json', input: pretty(await notifications.export(principal)) };
  yield { name: 'webhooks.json', input: pretty(await stores.webhooks.export(principal)) };
  yield { name: 'caldav.json', input: jsonArray(stores.calDav.export(principal)) };
  for (const attachment of attachments) {
    const { content } = await tasks.openAttachment(principal, attachment.id);
    yield { name: `attachments/${fileNameOf(attachment)}`, input: content };
  }
  for await (const file of conversations.files(personId)) {
    yield { name: `chat-files/${fileNameOf(file)}`, input: file.content };
  }
}

/** A zip of the personal space, the shared tasks that involve the person, and all their other data. */
export function personalArchive(stores: PersonalDataStores, principal: Principal): ReadableStream<Uint8Array> {
  return makeZip(filesOf(stores, principal));
}

/** Each step is idempotent and the person's record goes last, so an interrupted erasure can be rerun. */
export async function erasePersonalData(stores: PersonalDataStores, personId: string): Promise<void> {
  await stores.webhooks.erase(personId);
  await stores.tasks.erasePersonalSpace(personId, personalSpaceId(personId));
  await stores.search.eraseSpace(personalSpaceId(personId));
  await stores.calDav.erase(personId);
  await stores.conversations.erase(personId);
  await stores.notifications.erase(personId);
  await stores.identity.erase(personId);
}
