import { Archive, ArchiveRestore, Copy, Ellipsis, History, ListChecks, Pencil, Rows3, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { MenuTrigger } from 'react-aria-components';
import { useNavigate, useSearchParams } from 'react-router';
import { useCan, useMe } from '../../../data/me.ts';
import { useVisitedSpaceId } from '../../../data/spaces.ts';
import { useFilterEdits } from '../../../data/tasks/filters.ts';
import { useProjectEdits } from '../../../data/tasks/projects.ts';
import { IconButton } from '../../../ui/button.tsx';
import { ConfirmDialog } from '../../../ui/dialog.tsx';
import { t } from '../../../ui/i18n.ts';
import { Menu, MenuItem } from '../../../ui/menu.tsx';
import { NameDialog } from '../../../ui/name-dialog.tsx';
import { useToast } from '../../../ui/toast.tsx';
import { NewSectionDialog } from '../groups/section-menu.tsx';
import { destinations } from '../paths.ts';
import { DuplicateDialog } from './duplicate-dialog.tsx';
import type { Layout, View } from './view.ts';

export function ViewMenu({ view, layout }: { view: View; layout: Layout }): ReactNode {
  const { title, query, project, savedFilter } = view;
  const projectEdits = useProjectEdits();
  const filterEdits = useFilterEdits();
  const toast = useToast();
  const navigate = useNavigate();
  const [parameters, setParameters] = useSearchParams();
  const [dialog, setDialog] = useState<'rename' | 'delete' | 'section' | 'duplicate'>();
  const closeDialog = (): void => setDialog(undefined);
  const isVisiting = useVisitedSpaceId() !== undefined;
  const canWrite = useCan('tasks:write') && !isVisiting;
  const administeredSpace = useMe().spaces.find(
    ({ id, kind, position }) => id === query.spaceId && kind === 'organization' && position === 'admin',
  );

  const renameLabel = project ? t('Rename project') : t('Rename filter');
  const canSelect = canWrite && layout !== 'calendar';
  const canRename = project?.can.edit || (savedFilter && canWrite);
  if (!canSelect && !canRename && !administeredSpace) return null;
  const edits = project ? projectEdits : filterEdits;
  const saved = project ?? savedFilter;

  function remove(nextPath: string): void {
    navigate(nextPath);
    if (saved) edits.remove(saved.id).catch(toast.error);
  }

  return (
    <>
      <MenuTrigger>
        <IconButton icon={Ellipsis} label={t('More for this list')} />
        <Menu placement="bottom end">
          {canSelect && (
            <MenuItem
              icon={ListChecks}
              keys="x"
              onAction={() => setParameters([...parameters, ['select', '']], { replace: true })}
            >
              {t('Select tasks')}
            </MenuItem>
          )}
          {project?.can.edit && (
            <MenuItem icon={Rows3} onAction={() => setDialog('section')}>
              {t('Add a section')}
            </MenuItem>
          )}
          {administeredSpace && (
            <MenuItem icon={History} href={`/spaces/${administeredSpace.id}/changes`}>
              {t('Changes in this space')}
            </MenuItem>
          )}
          {canRename && (
            <MenuItem icon={Pencil} onAction={() => setDialog('rename')}>
              {renameLabel}
            </MenuItem>
          )}
          {project?.can.edit && (
            <>
              <MenuItem icon={Copy} onAction={() => setDialog('duplicate')}>
                {t('Duplicate project')}
              </MenuItem>
              <MenuItem
                icon={project.archived ? ArchiveRestore : Archive}
                onAction={() => projectEdits.setArchived(project, !project.archived).catch(toast.error)}
              >
                {project.archived ? t('Unarchive project') : t('Archive project')}
              </MenuItem>
            </>
          )}
          {project?.can.delete && (
            <MenuItem danger icon={Trash2} onAction={() => remove(`/spaces/${project.spaceId}`)}>
              {t('Delete project')}
            </MenuItem>
          )}
          {savedFilter && canWrite && (
            <MenuItem danger icon={Trash2} onAction={() => setDialog('delete')}>
              {t('Delete filter')}
            </MenuItem>
          )}
        </Menu>
      </MenuTrigger>
      {dialog === 'rename' && saved && (
        <NameDialog
          title={renameLabel}
          action={t('Rename')}
          initialName={title}
          onSubmit={(name) => edits.rename(saved.id, name)}
          onClose={closeDialog}
        />
      )}
      {dialog === 'section' && project && <NewSectionDialog projectId={project.id} onClose={closeDialog} />}
      {dialog === 'duplicate' && project && <DuplicateDialog project={project} onClose={closeDialog} />}
      {dialog === 'delete' && (
        <ConfirmDialog
          title={t('Delete this filter?')}
          action={t('Delete')}
          onConfirm={() => remove(destinations.all.path)}
          onClose={closeDialog}
        >
          {t('“{title}” will be gone. The tasks that it finds stay as they are.', { title })}
        </ConfirmDialog>
      )}
    </>
  );
}
