import { type ReactNode, useState } from 'react';
import { limits } from '../../../../../core/src/api/limits.ts';
import type { Task, TaskFilter } from '../../../../../core/src/api/schemas/tasks.ts';
import { useFirstTasks } from '../../../data/tasks/lists.ts';
import { Picker } from '../../../ui/picker.tsx';
import { useDebounced } from '../../../ui/use-debounced.ts';

const noParent = 0;

interface ParentPickerProps {
  task: Task;
  onChange(parentId: number | null): void;
  children: ReactNode;
}

export function ParentPicker({ task, onChange, children }: ParentPickerProps): ReactNode {
  const [text, setText] = useState<string>();
  const q = useDebounced(text?.slice(0, limits.searchLength));
  const filter: TaskFilter = { q, spaceId: task.spaceId, status: ['Pending', 'InProgress'], sort: '-updatedAt' };
  const data = useFirstTasks(text === undefined ? null : filter, 20);
  // Hides results for earlier text, so that Enter cannot choose one.
  const found = (q ?? '') === text ? (data?.tasks ?? []) : [];
  const candidates = found.filter(({ id, parentId }) => id !== task.id && parentId !== task.id);
  return (
    <Picker
      searchLabel="Find a task"
      choices={[
        ...(text ? [] : [{ id: noParent, label: 'None' }]),
        ...candidates.map(({ id, title }) => ({ id, label: title })),
      ]}
      chosen={[task.parentId ?? noParent]}
      onSearch={setText}
      onOpenChange={(isOpen) => setText(isOpen ? '' : undefined)}
      onChoose={(id) => onChange(id === noParent ? null : id)}
    >
      {children}
    </Picker>
  );
}
