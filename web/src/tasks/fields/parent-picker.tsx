import { type ReactNode, useState } from 'react';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Task, TaskPage } from '../../../../core/src/api/schemas/tasks.ts';
import { Picker } from '../../ui/picker.tsx';
import { useDebounced } from '../../ui/use-debounced.ts';
import { useTaskData } from '../data/queries.ts';
import { openStatuses } from '../views/view.ts';

const noParent = 0;

interface ParentPickerProps {
  task: Task;
  onChange(parentId: number | null): void;
  children: ReactNode;
}

export function ParentPicker({ task, onChange, children }: ParentPickerProps): ReactNode {
  const [text, setText] = useState<string>();
  const q = useDebounced(text?.slice(0, limits.searchLength));
  const query = { q, spaceId: task.spaceId, status: openStatuses, sort: '-updatedAt', limit: 20 };
  const { data } = useTaskData<TaskPage>(text === undefined ? undefined : '/api/tasks', query);
  // Enter must not pick from an earlier search's answers.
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
