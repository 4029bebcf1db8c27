import { Archive, ArchiveRestore, Ellipsis, Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, Suspense, useState } from 'react';
import { useNavigate } from 'react-router';
import type { Thread } from '../../../../core/src/api/schemas/chat.ts';
import { useThreadEdits } from '../../data/chat/threads.ts';
import { IconButton } from '../../ui/button.tsx';
import { rich, t } from '../../ui/i18n.ts';
import { lazyComponent } from '../../ui/lazy-component.ts';
import { LazyTrigger } from '../../ui/lazy-trigger.tsx';
import type { MenuAction } from '../../ui/menu.tsx';
import { useToast } from '../../ui/toast.tsx';
import { chatPath, titleOf, useLatestThreadId } from './threads.ts';

const ActionMenu = lazyComponent(() => import('../../ui/menu.tsx'), 'ActionMenu');
const ConfirmDialog = lazyComponent(() => import('../../ui/dialog.tsx'), 'ConfirmDialog');
const NameDialog = lazyComponent(() => import('../../ui/name-dialog.tsx'), 'NameDialog');

export function ThreadMenu({ thread, label }: { thread: Thread; label: string }): ReactNode {
  const toast = useToast();
  const navigate = useNavigate();
  const edits = useThreadEdits(thread.id);
  const [latestThreadId, setLatestThreadId] = useLatestThreadId();
  const [dialog, setDialog] = useState<'rename' | 'delete'>();
  const close = (): void => setDialog(undefined);

  async function toggleArchived(): Promise<void> {
    const { isActive } = thread;
    await edits.update({ isActive: !isActive });
    toast.show(isActive ? t('Conversation archived') : t('Conversation restored'), {
      label: t('Undo'),
      run: () => edits.update({ isActive }).catch(toast.error),
    });
  }

  async function remove(): Promise<void> {
    if (location.pathname === chatPath(thread.id)) navigate('/', { replace: true });
    if (latestThreadId === thread.id) setLatestThreadId(undefined);
    await edits.remove();
    toast.show(t('Conversation deleted'));
  }

  const actions: MenuAction[] = [
    { label: t('Rename'), icon: Pencil, onAction: () => setDialog('rename') },
    {
      label: thread.isActive ? t('Archive') : t('Restore'),
      icon: thread.isActive ? Archive : ArchiveRestore,
      onAction: () => toggleArchived().catch(toast.error),
    },
    { label: t('Delete'), icon: Trash2, danger: true, onAction: () => setDialog('delete') },
  ];

  return (
    <>
      <LazyTrigger kind="menu" popover={(anchor) => <ActionMenu {...anchor} label={label} actions={actions} />}>
        <IconButton size="sm" icon={Ellipsis} label={label} />
      </LazyTrigger>
      <Suspense>
        {dialog === 'rename' && (
          <NameDialog
            title={t('Rename conversation')}
            action={t('Rename')}
            initialName={thread.title}
            onSubmit={(title) => edits.update({ title })}
            onClose={close}
          />
        )}
        {dialog === 'delete' && (
          <ConfirmDialog
            title={t('Delete this conversation?')}
            action={t('Delete')}
            onConfirm={() => remove().catch(toast.error)}
            onClose={close}
          >
            {rich('“{title}” will be gone for good. The tasks that came from it stay.', {
              title: <bdi>{titleOf(thread)}</bdi>,
            })}
          </ConfirmDialog>
        )}
      </Suspense>
    </>
  );
}
