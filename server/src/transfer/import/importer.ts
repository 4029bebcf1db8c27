import { subtle } from 'node:crypto';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { ImportQuery, ImportReport, SampleTask } from '../../../../core/src/api/schemas/transfer.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import { translatorFor } from '../../lib/i18n.ts';
import type { TaskService } from '../../tasks/service.ts';
import { unreadable } from './draft.ts';
import type { ParserPool } from './parser-pool.ts';
import type { FileContent } from './read-upload.ts';
import { skippedRow, type ValidatedTask } from './validator.ts';
import { quoted, Warnings } from './warnings.ts';

const sampleSize = 10;

export interface ImportRequest extends ImportQuery {
  bytes: Buffer;
  idempotencyKey?: string;
}

function toSample({ task, row }: ValidatedTask): SampleTask {
  const { title, status = 'Pending', priority = 'Medium', due = null, repeat = null, labels = [] } = task;
  return {
    row,
    title,
    status,
    priority,
    due,
    repeat,
    labels,
    project: task.project ?? null,
    isSubtask: !!task.parentUid,
  };
}

async function fingerprintOf({ bytes, filename, spaceId, mapping }: ImportRequest): Promise<string> {
  const digest = async (data: Buffer): Promise<string> =>
    Buffer.from(await subtle.digest('SHA-256', data as Buffer<ArrayBuffer>)).toString('hex');
  return digest(Buffer.from(JSON.stringify([await digest(bytes), filename, spaceId, ...(mapping ? [mapping] : [])])));
}

export class Importer {
  readonly #tasks: TaskService;
  readonly #parsers: ParserPool;

  constructor(tasks: TaskService, parsers: ParserPool) {
    this.#tasks = tasks;
    this.#parsers = parsers;
  }

  async read({ person }: Principal, { bytes, filename = '', mapping, dryRun }: ImportRequest): Promise<FileContent> {
    const content = await this.#parsers.read({
      bytes,
      filename,
      mapping,
      timeZone: person.timeZone,
      locale: person.locale,
    });
    if (!dryRun && content.mapping?.columns.title === null)
      throw unreadable(msg('Name the column of titles in `mapping`.'));
    return content;
  }

  async store(
    principal: Principal,
    request: ImportRequest,
    { format, tasks, projects, ...read }: FileContent,
    onProgress?: (tasksDone: number) => void,
  ): Promise<ImportReport> {
    const { spaceId, dryRun, idempotencyKey: key } = request;
    const t = translatorFor(principal.person.locale);
    const warnings = new Warnings();
    await this.#findAssignees(principal, spaceId ?? principal.spaces[0].id, tasks, warnings);
    const idempotency = key && !dryRun ? { key, fingerprint: await fingerprintOf(request) } : undefined;
    const imported = tasks.map(({ task }) => task);
    const outcome = await this.#tasks.import(principal, imported, {
      spaceId,
      projects,
      dryRun,
      idempotency,
      onProgress,
    });

    for (const { index, reason } of outcome.warnings) warnings.add(reason, tasks[index] ?? {});
    const refused = new Map(outcome.skipped.map(({ index, reason }) => [index, reason]));
    const skipped = tasks.flatMap((task, index) => {
      const reason = refused.get(index);
      return reason ? [skippedRow(task, t(reason))] : [];
    });
    const stored = tasks.values().filter((_, index) => !refused.has(index));
    return {
      format,
      created: outcome.created,
      skipped: [...read.skipped, ...skipped].sort((a, b) => a.row - b.row),
      warnings: [...read.warnings, ...warnings.list(t)],
      sample: stored.take(sampleSize).map(toSample).toArray(),
      mapping: read.mapping,
      changeId: outcome.changeId,
    };
  }

  /** A file names people by id, address or name. One that fits no member, or several, is left unassigned. */
  async #findAssignees(
    principal: Principal,
    spaceId: string,
    tasks: ValidatedTask[],
    warnings: Warnings,
  ): Promise<void> {
    if (!tasks.some(({ task }) => task.assigneeId)) return;
    const members = await this.#tasks.members(principal, spaceId);
    const aliases = members.flatMap(({ id, name, email }) =>
      [...new Set([id, name, email])].map((alias) => ({ alias: alias?.toLowerCase(), id })),
    );
    const byAlias = Map.groupBy(aliases, ({ alias }) => alias);
    for (const { task, ...place } of tasks) {
      if (!task.assigneeId) continue;
      const [member, namesake] = byAlias.get(task.assigneeId.toLowerCase()) ?? [];
      if (!member)
        warnings.add(
          msg('Not kept: the assignee {text}, who is not in this space.', { text: quoted(task.assigneeId) }),
          place,
        );
      if (namesake)
        warnings.add(
          msg('Not kept: the assignee {text}, a name that several share.', { text: quoted(task.assigneeId) }),
          place,
        );
      task.assigneeId = namesake ? undefined : member?.id;
    }
  }
}
