import { Hash, Lock, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Project, Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useMe } from '../../../data/me.ts';
import { spaceName, useVisitedSpaceId } from '../../../data/spaces.ts';
import { useProjectEdits, useProjects } from '../../../data/tasks/projects.ts';
import { t } from '../../../ui/i18n.ts';
import { Picker } from '../../../ui/picker.tsx';
import { useToast } from '../../../ui/toast.tsx';

export type TaskLocation = Pick<Task, 'spaceId' | 'projectId'>;

interface ProjectPickerProps {
  place?: TaskLocation;
  /** For a task that may not leave its space. */
  onlySpaceId?: string;
  onChange(place: TaskLocation): void;
  children: ReactNode;
}

export function ProjectPicker({ place, onlySpaceId, onChange, children }: ProjectPickerProps): ReactNode {
  const spaces = useMe().spaces.filter(({ id }) => id === (onlySpaceId ?? id));
  const projects = useProjects()?.filter(({ id, archived }) => !archived || id === place?.projectId) ?? [];
  const { add } = useProjectEdits();
  const toast = useToast();
  const choices = spaces.flatMap((space) => [
    {
      id: space.id,
      label: spaceName(space),
      icon: space.kind === 'personal' ? <Lock className="text-muted" /> : <Users className="text-muted" />,
    },
    ...projects
      .filter(({ spaceId }) => spaceId === space.id)
      .map(({ id, name }) => ({
        id,
        label: name,
        icon: <Hash className="ms-4 text-muted" />,
        note: spaces.length > 1 ? spaceName(space) : undefined,
      })),
  ]);

  const moveInto = ({ id, spaceId }: Project): void => onChange({ spaceId, projectId: id });
  function choose(id: string | number): void {
    const project = projects.find((candidate) => candidate.id === id);
    if (project) moveInto(project);
    else onChange({ spaceId: String(id), projectId: null });
  }
  function create(name: string): void {
    add({ name, spaceId: place?.spaceId ?? onlySpaceId }).then(moveInto, toast.error);
  }

  return (
    <Picker<string | number>
      searchLabel={t('Find or create a project')}
      choices={choices}
      chosen={place && [place.projectId ?? place.spaceId]}
      onChoose={choose}
      onCreate={create}
    >
      {children}
    </Picker>
  );
}

export function ProjectName({ spaceId, projectId }: TaskLocation): ReactNode {
  const { spaces } = useMe();
  const space = spaces.find(({ id }) => id === spaceId);
  const project = useProjects(useVisitedSpaceId())?.find(({ id }) => id === projectId);
  const SpaceIcon = space?.kind === 'personal' ? Lock : Users;
  const Icon = project ? Hash : SpaceIcon;
  const names = [(spaces.length > 1 || !project) && space && spaceName(space), project?.name].filter(Boolean);
  return (
    <>
      <Icon className="text-muted" />
      <bdi className="truncate">{names.join(' / ') || t('No project')}</bdi>
    </>
  );
}
