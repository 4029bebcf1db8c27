import { Readable } from 'node:stream';
import type { Selectable } from 'kysely';
import { invalidInput, notFound } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Attachment } from '../../../core/src/api/schemas/tasks.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import type { TaskRecord } from '../../../core/src/tasks/fields.ts';
import { readableSpaceIds } from './access.ts';
import type { TaskDeps } from './deps.ts';
import { isImage, mediaTypeOf } from './media-type.ts';
import { forKeys, insertRow, insertRows } from './store/bulk.ts';
import type { Store, TaskTables } from './store/tables.ts';
import { selectTasks } from './store/task-rows.ts';
import { presentItem, presentItems } from './task-items.ts';
import type { TaskTransaction } from './write/transaction.ts';

/** Files are stored in the database, so that replicas and backups have them. Parts limit memory use. */
const partBytes = 512 * 1024;

type FileRow = Pick<Selectable<TaskTables['attachments']>, 'id' | 'name' | 'media_type' | 'size'>;

function fileFields(row: FileRow): Pick<Attachment, 'name' | 'mediaType' | 'size' | 'isImage' | 'url'> {
  const { id, name, media_type: mediaType, size } = row;
  return { name, mediaType, size, isImage: isImage(mediaType), url: `/api/attachments/${id}` };
}

export async function attachmentsOf(
  deps: TaskDeps,
  principal: Principal,
  tasks: readonly TaskRecord[],
): Promise<Attachment[]> {
  const live = deps.store.db.selectFrom('attachments').selectAll().where('deleted_at', 'is', null).orderBy('id');
  const taskIds = tasks.map((task) => task.id);
  const rows = await forKeys(taskIds, (ids) => live.where('task_id', 'in', ids).execute());
  return presentItems(deps, principal, tasks, rows, fileFields);
}

export async function addAttachment(
  tx: TaskTransaction,
  taskId: number,
  name: string,
  content: Buffer,
): Promise<Attachment> {
  const { store, principal } = tx;
  if (content.length === 0) throw invalidInput(msg('The file is empty. Send its bytes as the request body.'));
  const mediaType = await mediaTypeOf(content);
  await tx.lockSpaces([taskId]);
  const task = await tx.liveTask(taskId);
  const row = {
    task_id: taskId,
    name,
    media_type: mediaType,
    size: content.length,
    created_by: principal.person.id,
    created_at: tx.now,
  };
  const id = await insertRow(store, 'attachments', row);
  for (let part = 0; part * partBytes < content.length; part++) {
    const bytes = content.subarray(part * partBytes, (part + 1) * partBytes);
    await insertRows(store, 'attachment_parts', [{ attachment_id: id, part, content: bytes }]);
  }
  await tx.recordItemChange({ action: 'attachmentAdded', item: { id, text: name }, of: task });
  return { ...presentItem(principal, task, { ...row, id }, principal.person.name), ...fileFields({ ...row, id }) };
}

/** A query for each part, so a slow reader holds no connection. */
export async function* contentOf({ db }: Store, { id, size }: Pick<Attachment, 'id' | 'size'>): AsyncGenerator<Buffer> {
  const parts = db.selectFrom('attachment_parts').select('content').where('attachment_id', '=', id);
  for (let part = 0, sent = 0; sent < size; part++) {
    const { content } = await parts.where('part', '=', part).executeTakeFirstOrThrow();
    sent += content.length;
    yield content;
  }
}

export async function openAttachment(
  deps: TaskDeps,
  principal: Principal,
  id: number,
  spaceId?: string,
): Promise<{ attachment: Attachment; content: Readable }> {
  const { store } = deps;
  const spaceIds = await readableSpaceIds(deps, principal, spaceId);
  const owners = await store.db.selectFrom('attachments').select('task_id').where('id', '=', id).execute();
  const taskIds = owners.map((owner) => owner.task_id);
  const tasks = await selectTasks(store, spaceIds, 'id', taskIds);
  const attachment = (await attachmentsOf(deps, principal, tasks)).find((file) => file.id === id);
  if (!attachment || tasks[0]?.deletedAt !== null) throw notFound('Attachment', id);
  return { attachment, content: Readable.from(contentOf(store, attachment), { objectMode: false }) };
}
