import { Hash, Plus, Search, Undo2, Upload } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { useNavigate } from 'react-router';
import { useCan } from '../../data/me.ts';
import { useProjects } from '../../data/tasks/projects.ts';
import { useUndo } from '../../data/undo.tsx';
import { t } from '../../ui/i18n.ts';
import { lazyComponent } from '../../ui/lazy-component.ts';
import { usePreload } from '../../ui/use-preload.ts';
import { type Command, useCommands } from '../commands/registry.tsx';
import { type Destination, destinations } from './paths.ts';
import { useQuickAdd } from './quick-add/use-quick-add.ts';

const QuickAddDialog = lazyComponent(() => import('./quick-add/quick-add-dialog.tsx'), 'QuickAddDialog');

export function TaskCommands(): ReactNode {
  usePreload(QuickAddDialog.preload);
  const navigate = useNavigate();
  const canWrite = useCan('tasks:write');
  const quickAdd = useQuickAdd();
  const projects = useProjects()?.filter(({ archived }) => !archived) ?? [];

  const targets: (Omit<Destination, 'title'> & { title: string })[] = [
    ...Object.values(destinations).map((destination) => ({ ...destination, title: t(destination.title) })),
    ...[...Map.groupBy(projects, ({ name }) => name)].map(([title, [project]]) => ({
      title: `#${title}`,
      path: `/projects/${project?.id}`,
      icon: Hash,
    })),
  ];
  const forWriters: Command[] = [
    { title: t('Add a task'), group: 'Tasks', icon: Plus, keys: 'q', run: () => quickAdd.open() },
    { title: t('Import tasks'), group: 'Tasks', icon: Upload, run: () => navigate('/settings/transfer') },
  ];
  const undo: Command = { title: t('Undo'), group: 'Tasks', icon: Undo2, keys: '$mod+z', run: useUndo().undoLatest };
  useCommands([
    ...(canWrite ? forWriters : []),
    { title: t('Search tasks'), group: 'Tasks', icon: Search, keys: '[Shift]+/', run: () => navigate('/search') },
    ...(canWrite ? [undo] : []),
    ...targets.map(
      ({ title, path, icon, keys }): Command => ({
        title: t('Go to {title}', { title }),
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
      <Suspense fallback={<TypeAheadCapture />}>
        <QuickAddDialog preset={quickAdd.preset} />
      </Suspense>
    )
  );
}

/** Captures what is typed while the dialog's code is still loading. */
function TypeAheadCapture(): ReactNode {
  const { text, setText } = useQuickAdd();
  return (
    <input
      ref={(input) => input?.focus()}
      aria-label={t('First words of the task')}
      value={text}
      onChange={({ target }) => setText(target.value)}
      className="sr-only"
    />
  );
}
