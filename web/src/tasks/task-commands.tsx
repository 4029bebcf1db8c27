import { Hash, Plus, Search, Upload } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { useNavigate } from 'react-router';
import { useCan } from '../api/me.ts';
import type { Command } from '../commands/command.ts';
import { useCommands } from '../commands/registry.tsx';
import { lazyComponent } from '../ui/lazy-component.ts';
import { useProjects } from './data/queries.ts';
import { type Place, places } from './places.ts';
import { useQuickAdd } from './quick-add/use-quick-add.ts';

const QuickAddDialog = lazyComponent(() => import('./quick-add/quick-add-dialog.tsx'), 'QuickAddDialog');

export function TaskCommands(): ReactNode {
  const navigate = useNavigate();
  const canWrite = useCan('tasks:write');
  const quickAdd = useQuickAdd();
  const projects = useProjects() ?? [];

  const destinations: Place[] = [
    ...Object.values(places),
    ...[...Map.groupBy(projects, ({ name }) => name)].map(([title, [project]]) => ({
      title: `#${title}`,
      path: `/projects/${project?.id}`,
      icon: Hash,
    })),
  ];
  const forWriters: Command[] = [
    { title: 'Add a task', group: 'Tasks', icon: Plus, keys: 'q', run: () => quickAdd.open() },
    { title: 'Import tasks', group: 'Tasks', icon: Upload, run: () => navigate('/settings/transfer') },
  ];
  useCommands([
    ...(canWrite ? forWriters : []),
    { title: 'Search tasks', group: 'Tasks', icon: Search, keys: '[Shift]+/', run: () => navigate('/search') },
    ...destinations.map(
      ({ title, path, icon, keys }): Command => ({
        title: `Go to ${title}`,
        group: 'Go to',
        icon,
        keys,
        run: () => navigate(path),
      }),
    ),
  ]);

  return (
    canWrite &&
    quickAdd.preset && (
      <Suspense fallback={<FirstWords />}>
        <QuickAddDialog preset={quickAdd.preset} />
      </Suspense>
    )
  );
}

/** People type straight after the shortcut. This takes their words while the dialog's code is on its way. */
function FirstWords(): ReactNode {
  const { text, setText } = useQuickAdd();
  return (
    <input
      ref={(input) => input?.focus()}
      aria-label="First words of the task"
      value={text}
      onChange={({ target }) => setText(target.value)}
      className="sr-only"
    />
  );
}
