import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Ellipsis, Pencil, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, Suspense, useState } from 'react';
import type { Section } from '../../../../../core/src/api/schemas/tasks.ts';
import { useSectionEdits } from '../../../data/tasks/sections.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { t } from '../../../ui/i18n.ts';
import { lazyComponent } from '../../../ui/lazy-component.ts';
import { LazyTrigger } from '../../../ui/lazy-trigger.tsx';
import type { MenuAction } from '../../../ui/menu.tsx';
import { useToast } from '../../../ui/toast.tsx';

const ActionMenu = lazyComponent(() => import('../../../ui/menu.tsx'), 'ActionMenu');
const NameDialog = lazyComponent(() => import('../../../ui/name-dialog.tsx'), 'NameDialog');

interface SectionMenuProps {
  section: Section;
  /** All of the project's, in order. */
  sections: readonly Section[];
  isColumn?: boolean;
}

export function SectionMenu({ section, sections, isColumn }: SectionMenuProps): ReactNode {
  const edits = useSectionEdits();
  const toast = useToast();
  const [isRenaming, setRenaming] = useState(false);
  const index = sections.indexOf(section);
  const moveAfter = (other: Section | undefined) => () => edits.move(section, other?.id ?? null).catch(toast.error);
  const back = isColumn ? { label: t('Move left'), icon: ArrowLeft } : { label: t('Move up'), icon: ArrowUp };
  const on = isColumn ? { label: t('Move right'), icon: ArrowRight } : { label: t('Move down'), icon: ArrowDown };
  const actions: MenuAction[] = [
    { label: t('Rename section'), icon: Pencil, onAction: () => setRenaming(true) },
    ...(index > 0 ? [{ ...back, onAction: moveAfter(sections[index - 2]) }] : []),
    ...(sections[index + 1] ? [{ ...on, onAction: moveAfter(sections[index + 1]) }] : []),
    {
      label: t('Delete section'),
      icon: Trash2,
      danger: true,
      onAction: () => edits.remove(section).catch(toast.error),
    },
  ];
  const label = t('More for {name}', { name: section.name });
  return (
    <>
      <LazyTrigger
        kind="menu"
        popover={(anchor) => <ActionMenu {...anchor} label={label} actions={actions} placement="bottom end" />}
      >
        <IconButton size="sm" icon={Ellipsis} label={label} />
      </LazyTrigger>
      <Suspense>
        {isRenaming && (
          <NameDialog
            title={t('Rename section')}
            action={t('Rename')}
            initialName={section.name}
            onSubmit={(name) => edits.rename(section, name)}
            onClose={() => setRenaming(false)}
          />
        )}
      </Suspense>
    </>
  );
}

export function NewSectionDialog({ projectId, onClose }: { projectId: number; onClose(): void }): ReactNode {
  const { add } = useSectionEdits();
  return (
    <Suspense>
      <NameDialog
        title={t('New section')}
        action={t('Add section')}
        onSubmit={(name) => add(projectId, name)}
        onClose={onClose}
      />
    </Suspense>
  );
}

export function AddSectionButton({ projectId }: { projectId: number }): ReactNode {
  const [isAdding, setAdding] = useState(false);
  return (
    <>
      <Button size="sm" variant="ghost" icon={Plus} onPress={() => setAdding(true)}>
        {t('Add a section')}
      </Button>
      {isAdding && <NewSectionDialog projectId={projectId} onClose={() => setAdding(false)} />}
    </>
  );
}
