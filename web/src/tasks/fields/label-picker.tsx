import { Tag } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { TaskUpdate } from '../../../../core/src/api/schemas/tasks.ts';
import { Picker } from '../../ui/picker.tsx';
import { useLabels } from '../data/queries.ts';

interface LabelPickerProps {
  labels: readonly string[];
  onChange(change: Pick<TaskUpdate, 'addLabels' | 'removeLabels'>): void;
  children: ReactNode;
}

export function LabelPicker({ labels, onChange, children }: LabelPickerProps): ReactNode {
  const [created, setCreated] = useState<string[]>([]);
  // Labels that differ only in case are one, and the task's own spelling is the one to tick.
  const known = [...created, ...(useLabels() ?? []).map(({ name }) => name), ...labels];
  const names = [...new Map(known.map((name) => [name.toLowerCase(), name])).values()];
  function toggle(name: string): void {
    onChange(labels.includes(name) ? { removeLabels: [name] } : { addLabels: [name] });
  }
  function create(name: string): void {
    setCreated([...created, name]);
    toggle(name);
  }
  return (
    <Picker
      isMultiple
      searchLabel="Find or create a label"
      choices={names.map((name) => ({ id: name, label: name, icon: <Tag className="text-muted" /> }))}
      chosen={labels}
      onChoose={toggle}
      onCreate={create}
    >
      {children}
    </Picker>
  );
}
