import { hash } from 'node:crypto';
import { v4 as uuidFromBytes } from 'uuid';
import { z } from 'zod';
import { limits } from '../../../../core/src/api/limits.ts';
import { NewTask } from '../../../../core/src/api/schemas/tasks.ts';
import type { ImportFormat, ImportReport } from '../../../../core/src/api/schemas/transfer.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import type { Translator } from '../../../../core/src/i18n/translator.ts';
import { editableFields, taskFields } from '../../../../core/src/tasks/fields.ts';
import type { ImportedProject, ImportedTask } from '../../tasks/service.ts';
import { comparePositions, type Draft, type ParseResult, tooManyTasks } from './draft.ts';
import { linkBlockers, type NamedLinks } from './task-links.ts';
import { quoted, type Warnings } from './warnings.ts';

type Warn = (reason: Message) => void;

const Timestamp = z.iso.datetime().regex(/^(19|[2-9]\d)/);
const SeriesStart = z.union([z.iso.date(), z.iso.datetime({ local: true }).regex(/:\d\d$/)]);

const checkedOneByOne = ['title', 'description', 'due', 'repeat', 'remindBefore', 'assigneeId', 'labels'];
const otherFields = editableFields.filter((field) => taskFields[field].inExport && !checkedOneByOne.includes(field));

/** Text that can be stored, cut short if need be. */
function fit(value: string, maxLength: number, name: Message, warn: Warn): string {
  const storable = value.replaceAll('\0', '').toWellFormed();
  if (storable.length <= maxLength) return storable;
  const characters = [...storable.slice(0, 2 * maxLength + 2)];
  if (characters.length <= maxLength) return storable;
  warn(msg('{name} was shortened to {limit, number} characters.', { name, limit: maxLength }));
  return `${characters.slice(0, maxLength - 1).join('')}…`;
}

function fitName(value: string | undefined, name: Message, warn: Warn): string | undefined {
  return fit(value?.trim() ?? '', limits.nameLength, name, warn).trim() || undefined;
}

function fitLabels(labels: readonly string[], warn: Warn): string[] {
  const names = labels.map((label) => fit(label.trim(), limits.nameLength, msg('A label'), warn).trim());
  const distinct = [...new Set(names.filter(Boolean))];
  if (distinct.length > limits.labelsPerTask)
    warn(msg('Only the first {limit} labels are kept.', { limit: limits.labelsPerTask }));
  return distinct.slice(0, limits.labelsPerTask);
}

function parseOrWarn<Value>(schema: z.ZodType<Value>, value: unknown, name: Message, warn: Warn): Value | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  const result = schema.safeParse(value);
  if (!result.success) warn(msg('{name} is not valid, and is left out.', { name }));
  return result.data;
}

/** Validates a draft, dropping invalid fields with a warning. Returns undefined if it has no title. */
function checkDraft(draft: Draft, uid: string, warn: Warn): ImportedTask | undefined {
  const wholeTitle = draft.title.trim();
  const title = fit(wholeTitle, limits.titleLength, msg('The title'), warn).trim();
  if (!title) return undefined;
  const wasCut = title.endsWith('…') && title.length < wholeTitle.length;
  const description = wasCut ? `${wholeTitle}\n\n${draft.description ?? ''}`.trim() : (draft.description ?? '');
  const { shape } = NewTask;
  const comments = (draft.comments ?? [])
    .map(({ text, createdAt }) => ({
      text: fit(text, limits.commentLength, msg('A comment'), warn).trim(),
      createdAt: parseOrWarn(Timestamp, createdAt, msg("A comment's date"), warn),
    }))
    .filter(({ text }) => text);

  const others = otherFields.map((field) => [
    field,
    parseOrWarn<unknown>(shape[field], draft[field as keyof Draft], msg('The {field}', { field }), warn),
  ]);

  return {
    ...Object.fromEntries(others),
    uid,
    parentUid: draft.parentUid,
    blockerUids: draft.blockerUids?.length ? draft.blockerUids : undefined,
    title,
    description: fit(description, limits.descriptionLength, msg('The description'), warn),
    due: parseOrWarn(shape.due, draft.due, msg('The due date'), warn),
    repeat: parseOrWarn(shape.repeat, draft.repeat, msg('The repeat'), warn),
    repeatStart: parseOrWarn(SeriesStart, draft.repeatStart, msg("The repeat's first date"), warn),
    timeZone: draft.timeZone,
    remindBefore:
      draft.remindBefore === null
        ? null
        : parseOrWarn(shape.remindBefore, draft.remindBefore, msg('The reminder'), warn),
    project: fitName(draft.project, msg("The project's name"), warn),
    section: fitName(draft.section, msg("The section's name"), warn),
    assigneeId: draft.assigneeId || undefined,
    labels: fitLabels(draft.labels ?? [], warn),
    createdAt: parseOrWarn(Timestamp, draft.createdAt, msg('The creation date'), warn),
    completedAt:
      draft.status === 'Completed'
        ? parseOrWarn(Timestamp, draft.completedAt, msg('The completion date'), warn)
        : undefined,
    comments: comments.length > 0 ? comments : undefined,
  };
}

/** Uses one-shot `hash`, since 100,000 `Hash` objects retain a lot of native memory. */
function uuidFor(name: string): string {
  return uuidFromBytes({ random: hash('sha256', name, 'buffer') });
}

/** Derives a distinct uid for the nth task that has the same one. */
function duplicateUid(uid: string, earlier: number, format: ImportFormat): string {
  return earlier === 0 ? uid : uuidFor(`${format} ${uid} ${earlier}`);
}

/** The title counts even where there is an id, since many files number their rows from 1. */
function uidOf({ uid, title, identity, project, description, due, labels }: Draft, format: ImportFormat): string {
  return uid ?? uuidFor(JSON.stringify([format, title.trim(), identity || [project, description, due, labels]]));
}

/** Apps such as Asana name the project on the top task alone. */
function inheritProjects(tasks: readonly ImportedTask[]): void {
  const orphans = tasks.filter((task) => task.parentUid && !task.project);
  const byUid = new Map(orphans.length > 0 ? tasks.map((task) => [task.uid, task]) : []);
  for (let level = 0; level < limits.subtaskDepth; level++) {
    for (const task of orphans) task.project ??= byUid.get(task.parentUid ?? '')?.project;
  }
}

/** Gives the tasks of one file ranks in the order of their positions, counting on from those of earlier files. */
function rankByPosition(
  tasks: readonly ImportedTask[],
  positions: Map<ImportedTask, Draft['position']>,
  firstRank: number,
): void {
  if (positions.size === 0) return;
  const inOrder = tasks.toSorted((a, b) => comparePositions(positions.get(a), positions.get(b)));
  for (const [index, task] of inOrder.entries()) task.rank = firstRank + index;
}

/** A checked task, and where it came from. Its `assigneeId` is still whatever the file calls the person. */
export interface ValidatedTask {
  task: ImportedTask;
  row: number;
  part?: string;
}

export function skippedRow(
  { row, part }: Pick<ValidatedTask, 'row' | 'part'>,
  reason: string,
): ImportReport['skipped'][0] {
  return { row, reason: part ? `${part}: ${reason}` : reason };
}

/** Validates drafts into storable tasks, and records the skipped rows. */
export class ImportValidator {
  readonly tasks: ValidatedTask[] = [];
  readonly projects: ImportedProject[] = [];
  readonly skipped: ImportReport['skipped'] = [];
  readonly #warnings: Warnings;
  readonly #t: Translator;
  readonly #occurrences = new Map<string, number>();

  constructor(warnings: Warnings, t: Translator) {
    this.#t = t;
    this.#warnings = warnings;
  }

  add({ format, drafts, projects = [], part }: ParseResult): void {
    const firstIndex = this.tasks.length;
    const byRef = new Map<string, ImportedTask>();
    const byTitle = new Map<string, ImportedTask>();
    const links: NamedLinks[] = [];
    const positions = new Map<ImportedTask, Draft['position']>();
    const awaitingParent = new Map<ValidatedTask, string>();
    const duplicates = new Map<ImportedTask, number>();

    for (const draft of drafts) {
      const found = this.#accept(draft, format, part);
      if (!found) continue;
      const { task } = found;
      const earlier = this.#occurrences.get(task.uid) ?? 0;
      this.#occurrences.set(task.uid, earlier + 1);
      task.uid = duplicateUid(task.uid, earlier, format);
      // Remit's export repeats uids if one file was imported into two spaces. Each copy keeps its own links.
      if (earlier > 0 && draft.uid) duplicates.set(task, earlier);
      if (draft.parent) {
        // Titles may repeat, so take the nearest one above.
        task.parentUid = byTitle.get(draft.parent)?.uid;
        awaitingParent.set(found, draft.parent);
      }
      const [blockers, blocks] = [draft.blockers?.filter(Boolean), draft.blocks?.filter(Boolean)];
      if (blockers?.length || blocks?.length)
        links.push({ task, blockers, blocks, warn: (reason) => this.#warnings.add(reason, found) });
      if (draft.position !== undefined && !Number.isNaN(draft.position)) positions.set(task, draft.position);
      for (const ref of draft.refs ?? []) byRef.getOrInsert(ref, task);
      byTitle.set(task.title, task);
    }

    for (const [{ task, ...place }, parent] of awaitingParent) {
      const parentUid = byRef.get(parent)?.uid ?? task.parentUid ?? byTitle.get(parent)?.uid;
      task.parentUid = parentUid === task.uid ? undefined : parentUid;
      if (!task.parentUid)
        this.#warnings.add(
          msg('Its parent {text} is not imported, so it stands alone.', { text: quoted(parent) }),
          place,
        );
    }
    for (const [task, earlier] of duplicates) {
      const ownCopy = (uid: string): string =>
        (this.#occurrences.get(uid) ?? 0) > earlier ? duplicateUid(uid, earlier, format) : uid;
      task.parentUid &&= ownCopy(task.parentUid);
      task.blockerUids &&= task.blockerUids.map(ownCopy);
    }
    linkBlockers(links, (name) => byRef.get(name) ?? byTitle.get(name));
    const added = this.tasks.slice(firstIndex).map(({ task }) => task);
    rankByPosition(added, positions, firstIndex);
    if (!format.startsWith('remit')) inheritProjects(added);
    for (const project of projects) this.#acceptProject(project);
  }

  /** The tasks in it have warned already of a name that is too long. */
  #acceptProject(project: ImportedProject): void {
    const shortened = (name: string): string | undefined => fitName(name, msg("The project's name"), () => {});
    const name = shortened(project.name);
    if (name)
      this.projects.push({
        ...project,
        name,
        sections: project.sections.flatMap((section) => shortened(section) ?? []),
      });
  }

  #accept(draft: Draft, format: ImportFormat, part: string | undefined): ValidatedTask | undefined {
    const place = { row: draft.row, part };
    const warn = (reason: Message): void => this.#warnings.add(reason, place);
    const checked = draft.skip ? undefined : checkDraft(draft, uidOf(draft, format), warn);
    if (!checked) {
      if (this.skipped.push(skippedRow(place, this.#t(draft.skip ?? msg('It has no title.')))) > limits.importTasks) {
        throw tooManyTasks();
      }
      return undefined;
    }
    for (const name of draft.lost ?? []) warn(msg('Not kept: {name}.', { name }));
    const found = { task: checked, row: draft.row, part };
    if (this.tasks.push(found) > limits.importTasks) throw tooManyTasks();
    return found;
  }
}
