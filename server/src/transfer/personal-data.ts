import { makeZip } from 'client-zip';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Attachment } from '../../../core/src/api/schemas/tasks.ts';
import type { Conversations } from '../chat/conversations.ts';
import { personalSpaceId } from '../identity/names.ts';
import type { Records } from '../identity/records.ts';
import type { ReminderRecords } from '../notifications/reminders.ts';
import type { ExportedTask, TaskService } from '../tasks/service.ts';
import { json, jsonArray } from './export/json.ts';
import type { Pages } from './export/writer.ts';

/** Every service that stores data about a person. */
export interface Holders {
  tasks: TaskService;
  records: Records;
  conversations: Conversations;
  reminders: ReminderRecords;
}

interface ArchiveFile {
  name: string;
  input: string | AsyncIterable<string | Uint8Array>;
}

/** A file name that cannot be read as a path, and is valid on every file system. */
function fileNameOf({ id, name }: Attachment): string {
  const safe = name.replaceAll(/[\p{Cc}/\\:*?"<>|]|\.(?=\.|$)/gu, '_');
  return `attachments/${id}-${[...safe].slice(-60).join('')}`;
}

function isInvolved(task: ExportedTask, personId: string): boolean {
  const authors = [...task.comments, ...task.attachments].map(({ author }) => author.id);
  return [task.createdBy, task.assigneeId, ...authors].includes(personId);
}

async function* oneToAPage<Item>(items: AsyncIterable<Item>): AsyncGenerator<Item[]> {
  for await (const item of items) yield [item];
}

async function* filesOf(holders: Holders, principal: Principal): AsyncGenerator<ArchiveFile> {
  const { tasks, records, conversations, reminders } = holders;
  const { id: personId, timeZone } = principal.person;
  const [personal] = principal.spaces;
  const attachments: Attachment[] = [];

  async function* ownTasks(trashed: boolean): Pages {
    for await (const page of tasks.export(principal, { trashed, sort: 'createdAt' })) {
      const own = page.filter((task) => task.spaceId === personal.id || isInvolved(task, personId));
      if (!trashed) attachments.push(...own.flatMap((task) => task.attachments));
      yield own;
    }
  }

  const context = { timeZone, now: Temporal.Now.instant() };
  const pretty = (value: unknown): string => JSON.stringify(value, null, 2);
  yield { name: 'profile.json', input: pretty(await records.export(personId)) };
  yield { name: 'tasks.json', input: json.write(ownTasks(false), context) };
  yield { name: 'trash.json', input: json.write(ownTasks(true), context) };
  yield { name: 'projects.json', input: pretty(await tasks.projects(principal, personal.id)) };
  yield { name: 'filters.json', input: pretty(await tasks.savedFilters(principal)) };
  yield { name: 'conversations.json', input: jsonArray(oneToAPage(conversations.export(personId))) };
  yield { name: 'notifications.json', input: pretty(await reminders.export(principal)) };
  for (const attachment of attachments) {
    const { content } = await tasks.openAttachment(principal, attachment.id);
    yield { name: fileNameOf(attachment), input: content };
  }
}

/** A zip of the personal space, the shared tasks that involve the person, and all their other data. */
export function personalArchive(holders: Holders, principal: Principal): ReadableStream<Uint8Array> {
  return makeZip(filesOf(holders, principal));
}

/** Each step is idempotent and the person's record goes last, so an interrupted erasure can be rerun. */
export async function erasePersonalData(holders: Holders, personId: string): Promise<void> {
  await holders.tasks.erasePersonalSpace(personId, personalSpaceId(personId));
  await holders.conversations.erase(personId);
  await holders.reminders.erase(personId);
  await holders.records.erase(personId);
}
