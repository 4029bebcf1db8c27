import { isDeepStrictEqual } from 'node:util';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { HistoryField } from '../../../core/src/tasks/fields.ts';
import type { Change } from '../tasks/service.ts';
import { type Exposure, isShared, noteTaskShown } from '../tools/taint.ts';
import type { Effect } from './wording.ts';

const tasksChangedUnasked = 5;

/** How a confirmation names each changed field, in this order. */
const fieldNames: Record<HistoryField, string | null> = {
  title: 'title',
  description: 'description',
  status: 'status',
  priority: 'priority',
  due: 'due date',
  repeat: 'repeat',
  repeatAfterCompletion: null,
  remindBefore: null,
  labels: 'labels',
  spaceId: 'space',
  projectId: 'project',
  parentId: 'parent',
  assigneeId: 'assignee',
};

/** An effect, with the task's version before it. */
export interface PinnedEffect extends Effect {
  version: number | null;
}

/** Thrown from a write's `review` hook, which rolls the write back. */
export class HeldBack extends Error {
  override readonly name = 'ConfirmationRequired';
  readonly effects: PinnedEffect[];

  constructor(effects: PinnedEffect[]) {
    super('This write waits for a confirmation.');
    this.effects = effects;
  }
}

function existingTaskId({ action, task }: Change): number | null {
  return action === 'created' || !task ? null : task.id;
}

/** The text other than a title that the change adds to the task's space. Undefined if it adds no title either. */
function textWritten({ action, before, task, item }: Change): string | undefined {
  if (action === 'commentAdded') return item?.text;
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
  return fields.flatMap((field) => (isDeepStrictEqual(before[field], task[field]) ? [] : (fieldNames[field] ?? [])));
}

export function effectOf(change: Change, { spaces }: Principal): PinnedEffect {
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
export class Restraint {
  readonly #principal: Principal;
  readonly #exposure: Exposure;
  readonly #readsTextAsOrders: boolean;
  readonly #created = new Set<number>();
  readonly #held = new Set<number>();
  #changed = new Set<number>();

  constructor(principal: Principal, exposure: Exposure, readsTextAsOrders: boolean) {
    this.#principal = principal;
    this.#exposure = exposure;
    this.#readsTextAsOrders = readsTextAsOrders;
  }

  review(changes: readonly Change[]): void {
    const taskIds = new Set(changes.flatMap((change) => existingTaskId(change) ?? []));
    const changed = this.#changed.union(taskIds.difference(this.#created));
    const mustWait =
      changed.size > tasksChangedUnasked ||
      // Changing a task that awaits confirmation would invalidate the confirmation.
      !taskIds.isDisjointFrom(this.#held) ||
      changes.some((change) => change.action === 'deleted' || this.#shares(change) || this.#mayLeak(change));

    // The prompt and the receipt name these tasks, and the model reads both in later turns.
    for (const { task } of changes) if (task) noteTaskShown(this.#exposure, this.#principal, task);
    if (mustWait) {
      for (const id of taskIds) this.#held.add(id);
      throw new HeldBack(changes.map((change) => effectOf(change, this.#principal)));
    }
    this.#changed = changed;
    for (const { action, task } of changes) if (task && action === 'created') this.#created.add(task.id);
  }

  #shares({ before, task }: Change): boolean {
    if (!before || !task) return false;
    return !isShared(this.#principal, before.spaceId) && isShared(this.#principal, task.spaceId);
  }

  #mayLeak(change: Change): boolean {
    const { personalTasks, othersWords } = this.#exposure;
    if (!this.#readsTextAsOrders || !personalTasks || !othersWords) return false;
    return effectOf(change, this.#principal).sharedWith !== null;
  }
}
