import { isDeepStrictEqual } from 'node:util';
import type { Principal } from '../../../core/src/api/rights.ts';
import { english } from '../../../core/src/i18n/translator.ts';
import type { HistoryField } from '../../../core/src/tasks/fields.ts';
import type { Change } from '../tasks/service.ts';
import { isShared, recordTaskShown, type Taint } from '../tools/taint.ts';
import { type Effect, fieldNames } from './describe-changes.ts';

const maxTasksWithoutApproval = 5;
const deletions: Change['action'][] = ['deleted', 'projectRemoved', 'sectionRemoved'];

/** An effect, with the task's version before it. */
export interface VersionedEffect extends Effect {
  version: number | null;
  /** In an offer: the place of the item that causes it, and what to show beside it. */
  item?: number;
  note?: string;
}

/** Thrown from a write's `review` hook, which rolls the write back. */
export class ConfirmationRequired extends Error {
  override readonly name = 'ConfirmationRequired';
  readonly effects: VersionedEffect[];

  constructor(effects: VersionedEffect[]) {
    super('This write waits for a confirmation.');
    this.effects = effects;
  }
}

function existingTaskId({ action, task }: Change): number | null {
  return action === 'created' || !task ? null : task.id;
}

/** The text other than a title that the change adds to the task's space. Undefined if it adds no title either. */
function textWritten({ action, before, task, item }: Change): string | undefined {
  if (['commentAdded', 'commentEdited', 'sectionAdded', 'sectionRenamed'].includes(action)) return item?.text;
  if (!task) return undefined;
  const known = before?.spaceId === task.spaceId ? before : null;
  const description = task.description === known?.description ? '' : task.description;
  const labels = task.labels.filter((label) => !known?.labels.includes(label));
  const text = [description, ...labels].filter(Boolean).join(', ');
  const isNew = action === 'created' || (before !== null && task.title !== known?.title);
  return isNew || (before && text) ? text : undefined;
}

function fieldsEdited({ action, before, task }: Change): string[] {
  if (action !== 'updated' || !before || !task) return [];
  const fields = Object.keys(fieldNames) as HistoryField[];
  return fields.flatMap((field) => {
    const name = fieldNames[field];
    return name && !isDeepStrictEqual(before[field], task[field]) ? english(name) : [];
  });
}

export function effectOf(change: Change, { spaces }: Principal): VersionedEffect {
  const { action, spaceId, before, task, item } = change;
  const space = spaces.find(({ id }) => id === (task?.spaceId ?? spaceId));
  const text = textWritten(change);
  const sharedWith = space?.kind === 'organization' && text !== undefined ? space.name : null;
  // Show the current title, which the user knows, unless a new one is being shared.
  const shown = sharedWith ? task : (before ?? task);
  return {
    action,
    taskId: existingTaskId(change),
    version: before?.version ?? null,
    title: shown?.title ?? item?.text ?? '',
    sharedWith,
    text: (sharedWith && text) || null,
    fields: fieldsEdited(change),
  };
}

/** Decides which of a turn's writes need approval, from the changes made and not from the tool that made them. */
export class ConfirmationPolicy {
  readonly #principal: Principal;
  readonly #taint: Taint;
  readonly #isInjectable: boolean;
  readonly #created = new Set<number>();
  readonly #awaitingApproval = new Set<number>();
  #changed = new Set<number>();

  constructor(principal: Principal, taint: Taint, isInjectable: boolean) {
    this.#principal = principal;
    this.#taint = taint;
    this.#isInjectable = isInjectable;
  }

  /** `guessedIds` are tasks that the turn has found only by meaning or in a file. */
  review(changes: readonly Change[], guessedIds: ReadonlySet<number>): void {
    const taskIds = new Set(changes.flatMap((change) => existingTaskId(change) ?? []));
    const changed = this.#changed.union(taskIds.difference(this.#created));
    const needsApproval =
      (this.#isInjectable && changes.length > 0 && this.#taint.file === true) ||
      changed.size > maxTasksWithoutApproval ||
      // The interpreter asks about a guess itself.
      (this.#isInjectable && !taskIds.isDisjointFrom(guessedIds)) ||
      // Changing a task that awaits confirmation would invalidate the confirmation.
      !taskIds.isDisjointFrom(this.#awaitingApproval) ||
      changes.some((change) => deletions.includes(change.action) || this.#shares(change) || this.#mayLeak(change));

    // The prompt and the receipt name these tasks, and the model reads both in later turns.
    for (const { task } of changes) if (task) recordTaskShown(this.#taint, this.#principal, task);
    if (needsApproval) {
      for (const id of taskIds) this.#awaitingApproval.add(id);
      throw new ConfirmationRequired(changes.map((change) => effectOf(change, this.#principal)));
    }
    this.#changed = changed;
    for (const { action, task } of changes) if (task && action === 'created') this.#created.add(task.id);
  }

  #shares({ before, task }: Change): boolean {
    if (!before || !task) return false;
    return !isShared(this.#principal, before.spaceId) && isShared(this.#principal, task.spaceId);
  }

  #mayLeak(change: Change): boolean {
    const { personalTasks, othersWords } = this.#taint;
    if (!this.#isInjectable || !personalTasks || !othersWords) return false;
    return effectOf(change, this.#principal).sharedWith !== null;
  }
}
