import { type ReactNode, useState } from 'react';
import { limits } from '../../../../../core/src/api/limits.ts';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useTaskPages } from '../../../data/tasks/lists.ts';
import { useProjects } from '../../../data/tasks/projects.ts';
import { t } from '../../../ui/i18n.ts';
import { Picker } from '../../../ui/picker.tsx';

const none = 0;
const shown = 20;

interface TaskPickerProps {
  /** The choices are the other open tasks of its space. */
  task: Task;
  isOffered(other: Task): boolean;
  chosenId?: number | null;
  onChoose(other: Task): void;
  /** If set, "None" is offered too. */
  onClear?(): void;
  children: ReactNode;
}

/** Lists tasks of the same project until something is typed. */
export function TaskPicker({ task, isOffered, chosenId, onChoose, onClear, children }: TaskPickerProps): ReactNode {
  const [text, setText] = useState<string>();
  const projects = useProjects();
  const filter = {
    q: text?.slice(0, limits.searchLength),
    spaceId: task.spaceId,
    projectId: text ? undefined : task.projectId?.toString(),
    status: 'Pending,InProgress',
    sort: '-updatedAt',
  };
  const { tasks: found } = useTaskPages(text === undefined ? null : filter, shown);
  const candidates = found.filter((other) => other.id !== task.id && isOffered(other));

  function choose(chosen: number): void {
    const other = candidates.find(({ id }) => id === chosen);
    if (other) onChoose(other);
    else onClear?.();
  }

  return (
    <Picker
      searchLabel={t('Find a task')}
      choices={[
        ...(text || !onClear ? [] : [{ id: none, label: t('None') }]),
        ...candidates.map(({ id, title, projectId }) => ({
          id,
          label: title,
          note: projectId === task.projectId ? undefined : projects?.find((project) => project.id === projectId)?.name,
        })),
      ]}
      chosen={[chosenId ?? none]}
      onSearch={setText}
      onOpenChange={(isOpen) => setText(isOpen ? '' : undefined)}
      onChoose={choose}
    >
      {children}
    </Picker>
  );
}
