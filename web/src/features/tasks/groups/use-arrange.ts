import { ArrowDown, ArrowUp } from 'lucide-react';
import type { RefCallback } from 'react';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useCan } from '../../../data/me.ts';
import { useTaskActions } from '../../../data/tasks/actions.ts';
import { useTaskEdits } from '../../../data/tasks/edits.ts';
import * as outcomes from '../../../data/tasks/outcomes.ts';
import { useSectionEdits } from '../../../data/tasks/sections.ts';
import type { Drop } from '../../../ui/drag/drop.ts';
import { useDragAndDrop } from '../../../ui/drag/use-drag.ts';
import { t } from '../../../ui/i18n.ts';
import { useToast } from '../../../ui/toast.tsx';
import { useProvided } from '../../../ui/use-provided.ts';
import { type Command, useCommands } from '../../commands/registry.tsx';
import { SelectionContext } from '../selection/selection.ts';
import type { Group } from './groups.ts';
import { endOf, type Located, locate, type Place, placeAfterStep, placeBeside } from './places.ts';

/** Attributes for a task's row or card. */
export function taskDragProps({ id, title, can, deletedAt }: Task): Record<string, string> {
  return can.edit && !deletedAt ? { 'data-drag': `task:${id}`, 'data-drag-label': title } : {};
}

/** Attributes for the heading of a section. */
export function sectionDragProps({ key, title }: Group): Record<string, string> {
  return { 'data-drag': `group:${key}`, 'data-drag-label': title };
}

function parse(name: string): [kind: string, key: string] {
  const colon = name.indexOf(':');
  return [name.slice(0, colon), name.slice(colon + 1)];
}

/**
 * Moves tasks and sections by dragging and by keys, within the returned element. Drop targets in it are named
 * `task:<id>`, `top:<group's key>` and `end:<group's key>`. On a board, a whole column is its group's end.
 */
export function useArrange(groups: readonly Group[], isManual: boolean, isBoard: boolean): RefCallback<HTMLElement> {
  const { current, selected, follow } = useProvided(SelectionContext);
  const { update } = useTaskEdits();
  const { reorder, moveToSection } = useTaskActions();
  const sectionEdits = useSectionEdits();
  const toast = useToast();
  // Completed tasks are in order of completion.
  const isOrdered = ({ patch }: Group): boolean => isManual && !(isBoard && patch?.status === 'Completed');
  const accepts = (group: Group, moved: Located): boolean =>
    group === moved.group ? isOrdered(group) : group.patch !== undefined;

  /** Moving a selected task moves the whole selection. */
  async function put(moved: Located, { group, afterId }: Place): Promise<void> {
    const tasks = selected.includes(moved.task) ? selected : [moved.task];
    const { patch = {}, title } = group;
    const outcome = title ? outcomes.movedTo(title) : outcomes.moved;
    const arriving = tasks.filter(({ id }) => locate([group], id) === undefined);
    const { sectionId } = patch;
    if (isOrdered(group) && sectionId !== undefined && tasks.length === 1 && arriving.length === 1)
      return moveToSection(moved.task, { afterId, sectionId }, outcome);
    if (arriving.length > 0 && !(await update(arriving, patch, outcome))) return;
    if (isOrdered(group)) await reorder(tasks, afterId, arriving.length === 0);
  }

  function dropOfTask(moved: Located, kind: string, group: Group, target?: Located, isAfter = false): Drop | undefined {
    if (!accepts(group, moved)) return undefined;
    const to = (place: Place) => () => void put(moved, place);
    const atEnd = to(endOf(group, moved));
    if (!isOrdered(group)) return { mark: 'inside', on: `${isBoard ? 'end' : 'top'}:${group.key}`, run: atEnd };
    if (target) {
      const place = placeBeside(target, isAfter, moved);
      return place && { mark: place.isAfter ? 'bottom' : 'top', on: `task:${place.rowId}`, run: to(place) };
    }
    if (group === moved.group && moved.depth > 0) return undefined;
    if (kind === 'top') return { mark: 'bottom', run: to({ group, afterId: null }) };
    return { mark: isBoard ? 'inside' : 'top', run: atEnd };
  }

  function dropOfSection(moved: Group, group: Group): Drop | undefined {
    const { section } = moved;
    if (!section || !group.section || group === moved) return undefined;
    const index = groups.indexOf(group);
    const isAfter = index > groups.indexOf(moved);
    const afterId = groups[isAfter ? index : index - 1]?.section?.id ?? null;
    const run = (): void => void sectionEdits.move(section, afterId).catch(toast.error);
    if (isBoard) return { mark: isAfter ? 'right' : 'left', on: `end:${group.key}`, run };
    return { mark: isAfter ? 'bottom' : 'top', on: `${isAfter ? 'end' : 'top'}:${group.key}`, run };
  }

  const root = useDragAndDrop((source, targetName, isLowerHalf) => {
    const [[sourceKind, sourceKey], [kind, key]] = [parse(source), parse(targetName)];
    const target = kind === 'task' ? locate(groups, Number(key)) : undefined;
    const group = kind === 'task' ? target?.group : groups.find((each) => each.key === key);
    if (!group) return undefined;
    if (sourceKind === 'group') {
      const moved = groups.find((each) => each.key === sourceKey);
      return moved && dropOfSection(moved, group);
    }
    const moved = locate(groups, Number(sourceKey));
    if (moved && moved.task === target?.task) return { mark: 'none', run() {} };
    return moved && dropOfTask(moved, kind, group, target, isLowerHalf);
  });

  function byKey(placeFor: (moved: Located, index: number) => Place | undefined): Command['run'] {
    if (!current?.can.edit) return undefined;
    return () => {
      const moved = locate(groups, current.id);
      const place = moved && placeFor(moved, groups.indexOf(moved.group));
      if (!place || !accepts(place.group, moved)) return;
      follow();
      void put(moved, place);
    };
  }
  const step = (rows: 1 | -1): Command['run'] =>
    byKey((moved, index) => placeAfterStep(moved, rows, isBoard ? undefined : groups[index + rows]));
  const sideways = (columns: 1 | -1): Command['run'] =>
    byKey((_, index) => {
      const group = groups[index + columns];
      return group && { group, afterId: null };
    });

  const group = 'Selected task';
  const inOrder: Command[] = [
    { title: t('Move up'), group, icon: ArrowUp, keys: 'Alt+ArrowUp', run: step(-1) },
    { title: t('Move down'), group, icon: ArrowDown, keys: 'Alt+ArrowDown', run: step(1) },
  ];
  const onBoard: Command[] = [
    { title: t('Move to the next column'), group, keys: 'Shift+ArrowRight', run: sideways(1) },
    { title: t('Move to the previous column'), group, keys: 'Shift+ArrowLeft', run: sideways(-1) },
  ];
  useCommands(useCan('tasks:write') ? [...(isManual ? inOrder : []), ...(isBoard ? onBoard : [])] : []);
  return root;
}
