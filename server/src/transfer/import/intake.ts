import { hash } from 'node:crypto';
import { v4 as uuidFromBytes } from 'uuid';
import { limits } from '../../../../core/src/api/limits.ts';
import type { ImportFormat, ImportReport } from '../../../../core/src/api/schemas/transfer.ts';
import type { ImportedTask } from '../../tasks/service.ts';
import { checkDraft } from './check-draft.ts';
import { type Draft, type Reading, tooManyTasks } from './draft.ts';
import { quoted, type Warnings } from './warnings.ts';

/** Uses one-shot `hash`, since 100,000 `Hash` objects retain a lot of native memory. */
function uuidFor(name: string): string {
  return uuidFromBytes({ random: hash('sha256', name, 'buffer') });
}

/** Derives a distinct uid for the nth task that has the same one. */
function twinOf(uid: string, earlier: number, format: ImportFormat): string {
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

/** A checked task, and where it came from. Its `assigneeId` is still whatever the file calls the person. */
export interface FoundTask {
  task: ImportedTask;
  row: number;
  part?: string;
}

export function skippedRow({ row, part }: Pick<FoundTask, 'row' | 'part'>, reason: string): ImportReport['skipped'][0] {
  return { row, reason: part ? `${part}: ${reason}` : reason };
}

/** Validates drafts into storable tasks, and records the skipped rows. */
export class Intake {
  readonly tasks: FoundTask[] = [];
  readonly skipped: ImportReport['skipped'] = [];
  readonly #warnings: Warnings;
  readonly #occurrences = new Map<string, number>();

  constructor(warnings: Warnings) {
    this.#warnings = warnings;
  }

  take({ format, drafts, part }: Reading): void {
    const firstIndex = this.tasks.length;
    const byRef = new Map<string, string>();
    const byTitle = new Map<string, string>();
    const awaitingParent = new Map<FoundTask, string>();
    const twins = new Map<ImportedTask, number>();

    for (const draft of drafts) {
      const found = this.#accept(draft, format, part);
      if (!found) continue;
      const { task } = found;
      const earlier = this.#occurrences.get(task.uid) ?? 0;
      this.#occurrences.set(task.uid, earlier + 1);
      task.uid = twinOf(task.uid, earlier, format);
      // Remit's export repeats uids if one file was imported into two spaces. Each copy keeps its own parent.
      if (earlier > 0 && draft.uid) twins.set(task, earlier);
      if (draft.parent) {
        // Titles may repeat, so take the nearest one above.
        task.parentUid = byTitle.get(draft.parent);
        awaitingParent.set(found, draft.parent);
      }
      for (const ref of draft.refs ?? []) byRef.getOrInsert(ref, task.uid);
      byTitle.set(task.title, task.uid);
    }

    for (const [{ task, ...place }, parent] of awaitingParent) {
      const parentUid = byRef.get(parent) ?? task.parentUid ?? byTitle.get(parent);
      task.parentUid = parentUid === task.uid ? undefined : parentUid;
      if (!task.parentUid)
        this.#warnings.add(`Its parent ${quoted(parent)} is not imported, so it stands alone.`, place);
    }
    for (const [task, earlier] of twins) {
      const { parentUid = '' } = task;
      if ((this.#occurrences.get(parentUid) ?? 0) > earlier) task.parentUid = twinOf(parentUid, earlier, format);
    }
    if (!format.startsWith('remit')) inheritProjects(this.tasks.slice(firstIndex).map(({ task }) => task));
  }

  #accept(draft: Draft, format: ImportFormat, part: string | undefined): FoundTask | undefined {
    const place = { row: draft.row, part };
    const warn = (reason: string): void => this.#warnings.add(reason, place);
    const checked = draft.skip ? undefined : checkDraft(draft, uidOf(draft, format), warn);
    if (!checked) {
      if (this.skipped.push(skippedRow(place, draft.skip ?? 'It has no title.')) > limits.importTasks) {
        throw tooManyTasks();
      }
      return undefined;
    }
    for (const name of draft.lost ?? []) warn(`Not kept: ${name}.`);
    const found = { task: checked, row: draft.row, part };
    if (this.tasks.push(found) > limits.importTasks) throw tooManyTasks();
    return found;
  }
}
