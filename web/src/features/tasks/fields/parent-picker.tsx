import { type ReactNode, useState } from 'react';
import { limits } from '../../../../../core/src/api/limits.ts';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useTaskPages } from '../../../data/tasks/lists.ts';
import { Picker } from '../../../ui/picker.tsx';

const noParent = 0;

interface ParentPickerProps {
  task: Task;
  onChange(parentId: number | null): void;
  children: ReactNode;
}

export function ParentPicker({ task, onChange, children }: ParentPickerProps): ReactNode {
  const [text, setText] = useState<string>();
  const filter = {
    q: text?.slice(0, limits.searchLength),
    spaceId: task.spaceId,
    status: 'Pending,InProgress',
    sort: '-updatedAt',
  };
  const { tasks: found } = useTaskPages(text === undefined ? null : filter, 20);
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
