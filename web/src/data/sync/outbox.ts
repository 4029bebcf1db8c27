import type { Copies, Task } from '../../../../core/src/api/schemas/tasks.ts';
import { isTemporaryId, type RowChange } from '../../../../core/src/sync/changes.ts';
import type { Write } from '../../../../core/src/sync/predict.ts';
import { t } from '../../ui/i18n.ts';

/** A write that the local copy does not hold yet. A later release must be able to read what this one stores. */
export interface OutboxEntry {
  /** Its idempotency key. */
  key: string;
  /** Entries are sent in this order. */
  order: number;
  write: Write;
  /** Shown on top of the copy until the copy has the server's own result. */
  changes: RowChange[];
  /** The temporary id of the row that it adds, if it adds one. */
  newId: number;
  /** Names the write for its author, as in "Comment on “Pay rent”". */
  summary: string;
  /** Whether the server has answered. */
  isSent: boolean;
  /** Why the server refused it. The entry then stays until the person dismisses it. */
  refusal?: string;
}

/** The server's ids for rows that were made here, by their temporary ids. No other number in a write is that large. */
export type RealIds = Record<number, number>;

export function withRealIds<Value>(value: Value, realIds: RealIds): Value {
  return JSON.parse(JSON.stringify(value), (_, part) => (typeof part === 'number' ? (realIds[part] ?? part) : part));
}

/** The server's ids for the rows that a duplicate has added. */
export function idsOfCopies({ changes }: OutboxEntry, copies: Copies | undefined, realIds: RealIds): RealIds {
  const pairs = changes.flatMap(({ table, id, copyOf = 0 }) => {
    const realId = (table === 'tasks' || table === 'sections') && copies?.[table][realIds[copyOf] ?? copyOf];
    return realId ? [[id, realId]] : [];
  });
  return Object.fromEntries(pairs);
}

/** For a new task whose project or section has been deleted meanwhile. Had the task come first, it would have been kept. */
export function withoutDeletedPlace(entry: OutboxEntry, refusal: string): OutboxEntry | undefined {
  const { write, changes } = entry;
  const field = /^(projectId|sectionId):/.exec(refusal)?.[1] as 'projectId' | 'sectionId' | undefined;
  if (write.endpoint !== 'POST /api/tasks' || !field || !write.body[field]) return undefined;
  const spaceId = (changes[0]?.after as Task | undefined)?.spaceId;
  return { ...entry, write: { ...write, body: { spaceId, ...write.body, sectionId: undefined, [field]: undefined } } };
}

/** The server's refusal, for the person: without the name of the API's field, and without ids that they never saw. */
export function reasonFor(message: string): string {
  const namesUnsavedRow = message.match(/\b\d{10}\b/g)?.some((id) => isTemporaryId(Number(id)));
  if (namesUnsavedRow) return t('It depends on an earlier change that was not saved.');
  return message.replace(/^[a-z]+Id: (.)/, (_, first: string) => first.toUpperCase());
}

const typedFields = ['title', 'description', 'text', 'name', 'labels', 'addLabels'];

/** The text that the person typed into a write, so that they can copy it if it is refused. */
export function typedText({ write }: OutboxEntry): string {
  const body: object = 'body' in write ? write.body : {};
  const parts = 'tasks' in body ? (body.tasks as object[]) : [body];
  const texts = parts.flatMap((part) => Object.entries(part).filter(([field]) => typedFields.includes(field)));
  return [...new Set(texts.flatMap(([, text]) => text))].filter(Boolean).join('\n\n');
}
