import { ListChecks } from 'lucide-react';
import type { ReactNode } from 'react';
import { useCan } from '../../api/me.ts';
import type { Command } from '../../commands/command.ts';
import { useCommands } from '../../commands/registry.tsx';
import { useTask } from '../detail/use-task.ts';
import { useOpenTask } from '../open-task.ts';
import { BulkBar } from './bulk-bar.tsx';
import { useEditCommands } from './edit-commands.ts';
import { type Columns, SelectionContext, useSelection } from './selection.ts';

/** Gives the tasks inside it a cursor, a selection, and the shortcuts that act on them. */
export function SelectionScope({ columns, children }: { columns: Columns; children: ReactNode }): ReactNode {
  const selection = useSelection(columns);
  const { current, selected, isSelecting, move, toggle, selectAll, clear } = selection;
  const { openId, close } = useOpenTask();
  const { task: opened } = useTask(openId);
  const single = openId ? opened : current;
  const editing = useEditCommands(selected.length > 0 || !single ? selected : [single]);

  const group = 'Tasks';
  const selecting: Command[] = [
    { title: 'Select the task', group, keys: 'x', hideInPalette: true, run: current && (() => toggle(current)) },
    { title: 'Extend the selection', group, keys: 'Shift+ArrowDown' },
    { title: 'Select all', group, icon: ListChecks, keys: '$mod+a', run: openId ? undefined : selectAll },
  ];
  const leave = isSelecting ? clear : close;
  useCommands([
    { title: 'Next task', group, keys: 'j', hideInPalette: true, run: () => move(1) },
    { title: 'Previous task', group, keys: 'k', hideInPalette: true, run: () => move(-1) },
    { title: 'Open the task', group, keys: 'Enter' },
    {
      title: 'Clear the selection, or close the task',
      group,
      keys: 'Escape',
      hideInPalette: true,
      run: isSelecting || openId ? leave : undefined,
    },
    ...(useCan('tasks:write') ? [...selecting, ...editing] : []),
  ]);

  return (
    <SelectionContext value={selection}>
      {children}
      {isSelecting && <BulkBar tasks={selected} onClear={clear} />}
    </SelectionContext>
  );
}
