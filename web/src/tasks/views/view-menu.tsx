import { Ellipsis, History, ListChecks, Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { MenuTrigger } from 'react-aria-components';
import { useNavigate, useSearchParams } from 'react-router';
import { useCan, useMe } from '../../api/me.ts';
import { IconButton } from '../../ui/button.tsx';
import { ConfirmDialog } from '../../ui/dialog.tsx';
import { Menu, MenuItem } from '../../ui/menu.tsx';
import { NameDialog } from '../../ui/name-dialog.tsx';
import { useToast } from '../../ui/toast.tsx';
import { useWrite } from '../data/use-write.ts';
import { useVisitedSpaceId } from '../data/visited-space.ts';
import { places } from '../places.ts';
import type { Layout, View } from './view.ts';

export function ViewMenu({
  view: { title, query, project, savedFilter },
  layout,
}: {
  view: View;
  layout: Layout;
}): ReactNode {
  const write = useWrite();
  const toast = useToast();
  const navigate = useNavigate();
  const [parameters, setParameters] = useSearchParams();
  const [dialog, setDialog] = useState<'rename' | 'delete'>();
  const closeDialog = (): void => setDialog(undefined);
  const isVisiting = useVisitedSpaceId() !== undefined;
  const canWrite = useCan('tasks:write') && !isVisiting;
  const overseen = useMe().spaces.find(
    ({ id, kind, position }) => id === query.spaceId && kind === 'organization' && position === 'admin',
  );

  const noun = project ? 'project' : 'filter';
  const canSelect = canWrite && layout !== 'calendar';
  const canRename = project?.can.edit || (savedFilter && canWrite);
  if (!canSelect && !canRename && !overseen) return null;

  function rename(name: string): Promise<unknown> {
    if (project) return write('Project renamed', 'PATCH', `/api/projects/${project.id}`, { body: { name } });
    return write('Filter renamed', 'PATCH', `/api/filters/${savedFilter?.id}`, { body: { name } });
  }

  function remove(done: string, path: string, next: string): void {
    navigate(next);
    write(done, 'DELETE', path).catch(toast.error);
  }

  return (
    <>
      <MenuTrigger>
        <IconButton icon={Ellipsis} label="More for this list" />
        <Menu placement="bottom end">
          {canSelect && (
            <MenuItem
              icon={ListChecks}
              keys="x"
              onAction={() => setParameters([...parameters, ['select', '']], { replace: true })}
            >
              Select tasks
            </MenuItem>
          )}
          {overseen && (
            <MenuItem icon={History} href={`/spaces/${overseen.id}/changes`}>
              Changes in this space
            </MenuItem>
          )}
          {canRename && <MenuItem icon={Pencil} onAction={() => setDialog('rename')}>{`Rename ${noun}`}</MenuItem>}
          {project?.can.delete && (
            <MenuItem
              danger
              icon={Trash2}
              onAction={() =>
                remove(
                  'Project deleted. Its tasks were kept',
                  `/api/projects/${project.id}`,
                  `/spaces/${project.spaceId}`,
                )
              }
            >
              Delete project
            </MenuItem>
          )}
          {savedFilter && canWrite && (
            <MenuItem danger icon={Trash2} onAction={() => setDialog('delete')}>
              Delete filter
            </MenuItem>
          )}
        </Menu>
      </MenuTrigger>
      {dialog === 'rename' && (
        <NameDialog
          title={`Rename ${noun}`}
          action="Rename"
          initialName={title}
          onSubmit={rename}
          onClose={closeDialog}
        />
      )}
      {dialog === 'delete' && (
        <ConfirmDialog
          title="Delete this filter?"
          action="Delete"
          onConfirm={() => remove('Filter deleted', `/api/filters/${savedFilter?.id}`, places.all.path)}
          onClose={closeDialog}
        >
          “{title}” will be gone. The tasks that it finds stay as they are.
        </ConfirmDialog>
      )}
    </>
  );
}
