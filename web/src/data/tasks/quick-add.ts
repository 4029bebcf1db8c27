import { useQueryClient } from '@tanstack/react-query';
import { useEffect, useMemo, useState } from 'react';
import type { Me } from '../../../../core/src/api/schemas/account.ts';
import type { QuickAdd, Span, TextRange } from '../../../../core/src/api/schemas/quick-add.ts';
import type { Member, NewTask, Project, Section, TaskPatch } from '../../../../core/src/api/schemas/tasks.ts';
import { nameKey } from '../../../../core/src/tasks/search-terms.ts';
import { t } from '../../ui/i18n.ts';
import { useApi } from '../api/queries.ts';
import { useDates } from '../dates.ts';
import { useMe } from '../me.ts';
import { membersQuery, useMembers } from '../spaces.ts';
import { loadedRules, loadRules, type Rules } from '../sync/load-rules.ts';
import type { RowLists } from '../sync/local-copy.ts';
import { useCopy, useSync } from '../sync/provider.tsx';
import { useEnqueue } from '../sync/use-outbox.ts';
import { useUndo } from '../undo.tsx';
import { newProjectIn, useProjects } from './projects.ts';

export interface QuickAddInput {
  text: string;
  /** The space in which assignees are looked up. */
  spaceId?: string;
  /** The project in which sections are looked up, unless the text names one. */
  projectId?: number | null;
  /** Ranges that the person chose to keep as plain text in the title. */
  ignore?: TextRange[];
}

/** Parses a line as it is typed. */
export function useParsed(line: QuickAddInput): QuickAdd | undefined {
  const me = useMe();
  const projects = useProjects();
  const sections = useCopy(({ rows }) => rows.sections);
  const tasks = useCopy(({ rows }) => rows.tasks);
  const members = useMembers(line.spaceId);
  const [rules, setRules] = useState(loadedRules);
  useEffect(() => void loadRules().then(setRules, () => {}), []);
  const key = JSON.stringify(line);
  return useMemo(() => {
    const input: QuickAddInput = JSON.parse(key);
    return rules && input.text.trim()
      ? parse(rules, input, me, { projects: projects ?? [], sections, tasks }, members ?? [])
      : undefined;
  }, [rules, key, me, projects, sections, tasks, members]);
}

function parse(
  { parseQuickAdd }: Rules,
  { text, spaceId, projectId, ignore }: QuickAddInput,
  { timeZone, locale }: Me,
  { projects, sections, tasks }: Pick<RowLists, 'projects' | 'sections' | 'tasks'>,
  members: readonly Member[],
): QuickAdd {
  const known = projects.filter((project) => !spaceId || project.spaceId === spaceId);
  const names = { projects: known.map(({ name }) => name), people: members.map(({ name }) => name) };
  const labels = text.includes('@') ? [...new Set(tasks.flatMap((task) => task.labels))] : [];
  const options = { now: Temporal.Now.instant(), timeZone, locale, ignore, labels, ...names };
  const parsed = parseQuickAdd(text, options);
  const home = parsed.project ? findProject(known, parsed.project, { spaceId })?.id : projectId;
  const own = text.includes('/') ? sections.filter((section) => section.projectId === home) : [];
  return own.length > 0 ? parseQuickAdd(text, { ...options, sections: own.map(({ name }) => name) }) : parsed;
}

/** Parses a line once. If it may name someone, the members of the space are fetched unless the copy has them. */
export function useParse(): (line: QuickAddInput) => Promise<QuickAdd & { assigneeId?: string }> {
  const api = useApi();
  const me = useMe();
  const { copy } = useSync();
  const queryClient = useQueryClient();
  async function membersFor({ text, spaceId }: QuickAddInput): Promise<Member[]> {
    if (!spaceId || !text.includes('+')) return [];
    return (
      copy.snapshot.members[spaceId] ??
      queryClient.fetchQuery(membersQuery(api, copy, me.spaces, spaceId)).catch(() => [])
    );
  }
  return async (line) => {
    const members = await membersFor(line);
    const parsed = parse(await loadRules(), line, me, copy.snapshot.rows, members);
    return { ...parsed, assigneeId: members.find(({ name }) => name === parsed.assignee)?.id };
  };
}

/** Finds a project by name, preferring the preset's space. A subtask cannot leave that space. */
export function findProject(
  projects: readonly Project[],
  name: string | null,
  { spaceId, parentId }: TaskPatch,
): Project | undefined {
  const named = projects.filter((project) => project.name.toLowerCase() === name?.toLowerCase());
  return named.find((project) => project.spaceId === spaceId) ?? (parentId ? undefined : named[0]);
}

export function findSection(sections: readonly Section[], name: string, projectId: number): Section | undefined {
  return sections.find((section) => section.projectId === projectId && nameKey(section.name) === nameKey(name));
}

/** Parses a line and creates its task. Parsed fields override the preset. */
export function useAddTask(): (line: QuickAddInput, preset: TaskPatch) => Promise<void> {
  const { copy } = useSync();
  const parse = useParse();
  const enqueue = useEnqueue();
  const { offerUndo } = useUndo();
  const dates = useDates();

  async function locationFor(name: string | null, preset: TaskPatch): Promise<TaskPatch> {
    if (!name) return {};
    const body = { name, spaceId: preset.spaceId };
    const project =
      findProject(copy.snapshot.rows.projects, name, preset) ??
      newProjectIn(await enqueue({ endpoint: 'POST /api/projects', body }, t('Add the project “{name}”', { name })));
    const sectionId = project.id === preset.projectId ? preset.sectionId : undefined;
    return { spaceId: project.spaceId, projectId: project.id, sectionId };
  }

  async function sectionFor(name: string | null, id: number | null | undefined): Promise<TaskPatch> {
    if (!name || !id) return {};
    const write = { endpoint: 'POST /api/projects/{id}/sections', params: { id }, body: { name } } as const;
    const section = findSection(copy.snapshot.rows.sections, name, copy.realId(id));
    return { sectionId: section?.id ?? (await enqueue(write, t('Add the section “{name}”', { name }))).newId };
  }

  return async (line, preset) => {
    const parsed = await parse(line);
    const { title, start, due, repeat, repeatAfterCompletion, priority, estimate, remindBefore, assigneeId } = parsed;
    if (!title) throw new Error(t('The task needs a title too.'));
    const isTyped = (field: Span['field']): boolean => parsed.spans.some((span) => span.field === field);
    const location = await locationFor(parsed.project, preset);
    const body: NewTask = {
      ...preset,
      uid: crypto.randomUUID(),
      title,
      // The day of the list would come before a start that is put off.
      ...(start && { start, due: null }),
      ...(due && { due, repeat, repeatAfterCompletion }),
      ...(isTyped('priority') && { priority }),
      ...(isTyped('estimate') && { estimate }),
      ...(isTyped('remindBefore') && { remindBefore }),
      ...(assigneeId && { assigneeId }),
      labels: [...(preset.labels ?? []), ...parsed.labels],
      ...location,
      ...(await sectionFor(parsed.section, location.projectId ?? preset.projectId)),
    };
    const entry = await enqueue({ endpoint: 'POST /api/tasks', body }, t('Add “{title}”', { title }));
    const addedDue = copy.task(entry.newId)?.due;
    const added = t('Added “{title}”', { title });
    offerUndo(addedDue ? `${added} · ${dates.describe(addedDue)}` : added, entry);
  };
}
