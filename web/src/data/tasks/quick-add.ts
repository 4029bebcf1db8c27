import { useQueryClient } from '@tanstack/react-query';
import { useEffect, useMemo, useState } from 'react';
import type { Me } from '../../../../core/src/api/schemas/account.ts';
import type { QuickAdd, TextRange } from '../../../../core/src/api/schemas/quick-add.ts';
import type { Member, NewTask, Project, TaskPatch } from '../../../../core/src/api/schemas/tasks.ts';
import { useApi } from '../api/queries.ts';
import { useDates } from '../dates.ts';
import { useMe } from '../me.ts';
import { membersQuery, useMembers } from '../spaces.ts';
import { loadedRules, loadRules, type Rules } from '../sync/load-rules.ts';
import { useSync } from '../sync/provider.tsx';
import { useEnqueue } from '../sync/use-outbox.ts';
import { useUndo } from '../undo.tsx';
import { newProjectIn, useProjects } from './projects.ts';

export interface QuickAddInput {
  text: string;
  /** The space in which assignees are looked up. */
  spaceId?: string;
  /** Ranges that the person chose to keep as plain text in the title. */
  ignore?: TextRange[];
}

/** Parses a line as it is typed. */
export function useParsed(line: QuickAddInput): QuickAdd | undefined {
  const me = useMe();
  const projects = useProjects();
  const members = useMembers(line.spaceId);
  const [rules, setRules] = useState(loadedRules);
  useEffect(() => void loadRules().then(setRules, () => {}), []);
  const key = JSON.stringify(line);
  return useMemo(() => {
    const input: QuickAddInput = JSON.parse(key);
    return rules && input.text.trim() ? parse(rules, input, me, projects ?? [], members ?? []) : undefined;
  }, [rules, key, me, projects, members]);
}

function parse(
  { parseQuickAdd }: Rules,
  { text, spaceId, ignore }: QuickAddInput,
  { timeZone, locale }: Me,
  projects: readonly Project[],
  members: readonly Member[],
): QuickAdd {
  const known = projects.filter((project) => !spaceId || project.spaceId === spaceId);
  const names = { projects: known.map(({ name }) => name), people: members.map(({ name }) => name) };
  return parseQuickAdd(text, { now: Temporal.Now.instant(), timeZone, locale, ignore, ...names });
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
    const parsed = parse(await loadRules(), line, me, copy.snapshot.rows.projects, members);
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
      newProjectIn(await enqueue({ endpoint: 'POST /api/projects', body }, `Add the project “${name}”`));
    return { spaceId: project.spaceId, projectId: project.id };
  }

  return async (line, preset) => {
    const { title, due, repeat, repeatAfterCompletion, priority, labels, spans, project, assigneeId } =
      await parse(line);
    if (!title) throw new Error('The task needs a title too.');
    const body: NewTask = {
      ...preset,
      uid: crypto.randomUUID(),
      title,
      ...(due && { due, repeat, repeatAfterCompletion }),
      ...(spans.some(({ field }) => field === 'priority') && { priority }),
      ...(assigneeId && { assigneeId }),
      labels: [...(preset.labels ?? []), ...labels],
      ...(await locationFor(project, preset)),
    };
    const entry = await enqueue({ endpoint: 'POST /api/tasks', body }, `Add “${title}”`);
    const addedDue = copy.task(entry.newId)?.due;
    offerUndo(`Added “${title}”${addedDue ? ` · ${dates.describe(addedDue)}` : ''}`, entry);
  };
}
