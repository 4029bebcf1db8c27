import { Archive, ChevronRight, Hash, LifeBuoy, ListFilter, Lock, Plus, Tag, Users } from 'lucide-react';
import { memo, type ReactNode, Suspense, startTransition, useState } from 'react';
import { Button } from 'react-aria-components';
import { useNavigate } from 'react-router';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { useCan, useMe } from '../../data/me.ts';
import { spaceName } from '../../data/spaces.ts';
import { useSavedFilters } from '../../data/tasks/filters.ts';
import { useSummary } from '../../data/tasks/lists.ts';
import { useLabels, useProjectEdits, useProjects } from '../../data/tasks/projects.ts';
import { IconButton } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import { Keys } from '../../ui/keys.tsx';
import { lazyComponent } from '../../ui/lazy-component.ts';
import { NavigationGroup, NavigationItem, navigationRowClasses } from '../../ui/navigation.tsx';
import { usePreload } from '../../ui/use-preload.ts';
import { useStored } from '../../ui/use-stored.ts';
import { destinations, labelPath } from './paths.ts';
import { useOpenQuickAdd } from './quick-add/use-quick-add.ts';

const NameDialog = lazyComponent(() => import('../../ui/name-dialog.tsx'), 'NameDialog');

export const TaskNavigation = memo((): ReactNode => {
  const { roles } = useMe();
  const openQuickAdd = useOpenQuickAdd();
  const filters = useSavedFilters() ?? [];
  return (
    <>
      {useCan('tasks:write') && (
        <Button onPress={() => openQuickAdd()} className={`${navigationRowClasses} mt-px`}>
          <Plus className="text-muted" />
          <span className="grow">{t('New task')}</span>
          <span aria-hidden className="flex pointer-coarse:hidden">
            <Keys keys="q" />
          </span>
        </Button>
      )}
      <NavigationGroup>
        {Object.values(destinations).map(({ path, title, icon }) =>
          path === destinations.today.path ? (
            <TodayItem key={path} />
          ) : (
            <NavigationItem key={path} to={path} icon={icon} label={t(title)} />
          ),
        )}
        {roles.includes('support') && <NavigationItem to="/spaces" end icon={LifeBuoy} label={t('Open a space')} />}
      </NavigationGroup>
      <CollapsibleGroup title={msg('Spaces')} initially="open">
        <SpaceItems />
      </CollapsibleGroup>
      {filters.length > 0 && (
        <CollapsibleGroup title={msg('Filters')} initially="open">
          {filters.map(({ id, name }) => (
            <NavigationItem key={id} to={`/filters/${id}`} icon={ListFilter} label={name} />
          ))}
        </CollapsibleGroup>
      )}
      <LabelGroup />
      <ArchiveGroup />
    </>
  );
});

function TodayItem(): ReactNode {
  const summary = useSummary();
  const { path, icon, title } = destinations.today;
  return <NavigationItem to={path} icon={icon} label={t(title)} count={summary?.inToday} />;
}

function LabelGroup(): ReactNode {
  const labels = useLabels() ?? [];
  if (labels.length === 0) return null;
  return (
    <CollapsibleGroup title={msg('Labels')} initially="folded">
      {labels.map(({ name, openTasks }) => (
        <NavigationItem key={name} to={labelPath(name)} icon={Tag} label={name} count={openTasks} />
      ))}
    </CollapsibleGroup>
  );
}

function ArchiveGroup(): ReactNode {
  const projects = useProjects()?.filter(({ archived }) => archived) ?? [];
  if (projects.length === 0) return null;
  return (
    <CollapsibleGroup title={msg('Archived projects')} initially="folded">
      {projects.map(({ id, name }) => (
        <NavigationItem key={id} to={`/projects/${id}`} icon={Archive} label={name} />
      ))}
    </CollapsibleGroup>
  );
}

function SpaceItems(): ReactNode {
  usePreload(NameDialog.preload);
  const { spaces } = useMe();
  const canWrite = useCan('tasks:write');
  const { add } = useProjectEdits();
  const navigate = useNavigate();
  const projectsBySpace = Map.groupBy(
    useProjects()?.filter(({ archived }) => !archived) ?? [],
    ({ spaceId }) => spaceId,
  );
  const named = spaces.map((space) => ({ ...space, name: spaceName(space) }));
  const [addingIn, setAddingIn] = useState<string>();

  async function addProject(name: string): Promise<void> {
    const { id } = await add({ name, spaceId: addingIn });
    startTransition(() => navigate(`/projects/${id}`));
  }

  return (
    <>
      {named.map(({ id, name, kind }) => [
        <NavigationItem
          key={id}
          to={`/spaces/${id}`}
          icon={kind === 'personal' ? Lock : Users}
          label={name}
          action={
            canWrite && (
              <IconButton
                size="sm"
                icon={Plus}
                label={t('Add a project to {name}', { name })}
                onPress={() => setAddingIn(id)}
              />
            )
          }
        />,
        projectsBySpace.has(id) && (
          <li key={`${id} projects`}>
            <ul aria-label={t('Projects in {name}', { name })} className="space-y-px ps-4">
              {projectsBySpace.get(id)?.map((project) => (
                <NavigationItem key={project.id} to={`/projects/${project.id}`} icon={Hash} label={project.name} />
              ))}
            </ul>
          </li>
        ),
      ])}
      <Suspense>
        {addingIn && (
          <NameDialog
            title={t('New project')}
            action={t('Add project')}
            onSubmit={addProject}
            onClose={() => setAddingIn(undefined)}
          />
        )}
      </Suspense>
    </>
  );
}

type FoldState = 'open' | 'folded';

function CollapsibleGroup({
  title,
  initially,
  children,
}: {
  title: Message;
  initially: FoldState;
  children: ReactNode;
}): ReactNode {
  const [state, setState] = useStored<FoldState>(localStorage, `fold:${title.id}`, initially);
  const isOpen = state === 'open';
  return (
    <div className="mt-3">
      <Button
        aria-expanded={isOpen}
        onPress={() => setState(isOpen ? 'folded' : 'open')}
        className="group/fold flex h-7 w-full cursor-pointer items-center gap-1 rounded-lg px-2.5 text-xs font-medium text-muted data-hovered:text-ink"
      >
        {t(title)}
        <ChevronRight className="size-3 transition-transform group-aria-expanded/fold:rotate-90" />
      </Button>
      {isOpen && (
        <ul aria-label={t(title)} className="space-y-px">
          {children}
        </ul>
      )}
    </div>
  );
}
