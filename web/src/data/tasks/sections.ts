import { useMemo } from 'react';
import type { Section } from '../../../../core/src/api/schemas/tasks.ts';
import { isTemporaryId } from '../../../../core/src/sync/changes.ts';
import { byPosition } from '../../../../core/src/tasks/position.ts';
import { t } from '../../ui/i18n.ts';
import { useVisitedSpaceId } from '../spaces.ts';
import { useCopy, useSync } from '../sync/provider.tsx';
import { useEnqueue } from '../sync/use-outbox.ts';
import { useServerRows } from '../sync/use-server-rows.ts';
import { useUndo, useUndoableWrite } from '../undo.tsx';

const noSections: readonly Section[] = [];

/** A project's sections, in order. */
export function useSections(projectId: number | null | undefined): readonly Section[] {
  const spaceId = useVisitedSpaceId();
  const id = projectId && !isTemporaryId(projectId) ? projectId : null;
  const server = useServerRows('sections', id, spaceId, async (api) => {
    return (await api.call('GET /api/projects/{id}/sections', { params: { id: id ?? 0 }, query: { spaceId } }))
      .sections;
  });
  const all = useCopy(({ rows }) => rows.sections);
  const local = useMemo(() => all.filter((each) => each.projectId === projectId).sort(byPosition), [all, projectId]);
  return spaceId ? (server.data ?? noSections) : local;
}

/** The caller shows a failure. */
interface SectionEdits {
  add(projectId: number, name: string): Promise<number>;
  rename(section: Section, name: string): Promise<unknown>;
  move(section: Section, afterId: number | null): Promise<unknown>;
  remove(section: Section): Promise<unknown>;
}

export function useSectionEdits(): SectionEdits {
  const write = useUndoableWrite();
  const enqueue = useEnqueue();
  const { copy } = useSync();
  const { offerUndo } = useUndo();
  const moveAfter = ({ id, name }: Section, afterId: number | null): Promise<unknown> =>
    enqueue(
      { endpoint: 'POST /api/sections/{id}/move', params: { id }, body: { afterId } },
      t('Move “{name}”', { name }),
    );
  return {
    add: (id, name) =>
      write(
        { endpoint: 'POST /api/projects/{id}/sections', params: { id }, body: { name } },
        t('Add the section “{name}”', { name }),
        t('Section added'),
      ).then(({ newId }) => newId),
    rename: ({ id }, name) =>
      write(
        { endpoint: 'PATCH /api/sections/{id}', params: { id }, body: { name } },
        t('Rename a section to “{name}”', { name }),
        t('Section renamed'),
      ),
    async move(section, afterId) {
      const own = copy.snapshot.rows.sections.filter(({ projectId }) => projectId === section.projectId);
      const previous = own.sort(byPosition).findLast((other) => byPosition(other, section) < 0);
      await moveAfter(section, afterId);
      offerUndo(t('Section moved'), () => moveAfter(section, previous?.id ?? null));
    },
    remove: ({ id, name }) =>
      write(
        { endpoint: 'DELETE /api/sections/{id}', params: { id } },
        t('Delete the section “{name}”', { name }),
        t('Section deleted. Its tasks were kept'),
      ),
  };
}
