import { z } from 'zod';
import { AppError, invalidInput } from '../../../../core/src/api/errors.ts';
import { text } from '../../../../core/src/api/input.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import { filesPerMessage, Uuid } from '../../../../core/src/api/schemas/chat.ts';
import type { Member, Task } from '../../../../core/src/api/schemas/tasks.ts';
import { describeRepeat } from '../../../../core/src/dates/describe-repeat.ts';
import { parseQuickAdd } from '../../../../core/src/dates/parse/quick-add.ts';
import { Name, type Priority } from '../../../../core/src/tasks/values.ts';
import { escapeMarkdown, truncate } from '../../lib/text.ts';
import { filterPeople, findProject, findSpaceId, fold } from '../references.ts';
import { isShared, recordTaskShown } from '../taint.ts';
import { tasksPerCall } from '../task-fields.ts';
import { defineTool, readOnlyHints, type ToolContext } from '../tool.ts';
import { compose, formatDate, taskLink, translatorOf, type Written, withFacts } from './format.ts';
import type { ActionItem } from './read-notes.ts';
import { readSources } from './read-sources.ts';
import { open } from './select.ts';

const parameters = z
  .strictObject({
    text: text(limits.descriptionLength),
    fileIds: z.array(Uuid).max(filesPerMessage),
    project: Name,
    spaceId: Name.describe('Id or name'),
  })
  .partial();
type Input = z.output<typeof parameters>;

/** A task as `create_tasks` takes it. */
interface Draft {
  title: string;
  due?: string;
  start?: string;
  repeat?: string;
  estimate?: number;
  priority?: Priority;
  labels?: string[];
  spaceId?: string;
  projectId?: number;
  assigneeId?: string;
}

interface Teammate extends Member {
  spaceId: string;
}

type Home = Pick<Draft, 'spaceId' | 'projectId'>;

function homeOf(input: Input, context: ToolContext): Home {
  const spaceId = findSpaceId(input.spaceId, context);
  const project = input.project ? findProject(input.project, spaceId, context) : undefined;
  return { spaceId: project?.spaceId ?? spaceId, projectId: project?.id };
}

async function loadTeammates({ spaceId }: Home, { principal, tasks }: ToolContext): Promise<Teammate[]> {
  const spaces = principal.spaces.filter(
    ({ id, position }) => isShared(principal, id) && position !== 'visitor' && (spaceId ?? id) === id,
  );
  const lists = spaces.map(async ({ id }) =>
    (await tasks.members(principal, id)).map((member) => ({ ...member, spaceId: id })),
  );
  return (await Promise.all(lists)).flat();
}

/** A task for a teammate goes to the space that they share. Anyone else's name stays in the title. */
function toDraft(item: ActionItem, home: Home, teammates: readonly Teammate[], context: ToolContext): Draft {
  const { now, principal } = context;
  const { person } = principal;
  const parsed = parseQuickAdd(item.text, { ...person, now, projects: context.projects.map(({ name }) => name) });
  const name = (item.person ?? parsed.assignee ?? '').replace(/^@/, '');
  const isOwn = name === 'me' || filterPeople([person], name).length > 0;
  const [match, another] = isOwn ? [] : filterPeople(teammates, name);
  const teammate = another ? undefined : match;
  const words = parsed.title || item.text;
  const title = words.charAt(0).toUpperCase() + words.slice(1);
  const project = context.projects.find(
    (each) => fold(each.name) === fold(parsed.project ?? '') && (teammate?.spaceId ?? each.spaceId) === each.spaceId,
  );
  const spaceId = home.spaceId ?? teammate?.spaceId ?? project?.spaceId;
  return {
    title: truncate(name && !isOwn && !teammate ? `${name}: ${words}` : title, limits.titleLength),
    due: parsed.due ?? undefined,
    start: parsed.start ?? undefined,
    repeat: parsed.repeat ?? undefined,
    estimate: parsed.estimate ?? undefined,
    priority: item.isUrgent ? 'High' : parsed.priority,
    labels: parsed.labels.length > 0 ? parsed.labels : undefined,
    spaceId,
    projectId: home.projectId ?? (project?.spaceId === spaceId ? project?.id : undefined),
    assigneeId: teammate?.id ?? (isOwn && spaceId && isShared(principal, spaceId) ? person.id : undefined),
  };
}

/** Short words, such as articles, do not tell two titles apart. Numbers do. */
function keyOf(title: string): string {
  const words = fold(title).match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.filter((word) => !/^(?:the|an?|my|our)$/.test(word)).join(' ') || title;
}

async function findTwin({ title }: Draft, { principal, tasks, search, taint }: ToolContext): Promise<Task | undefined> {
  const q = truncate(keyOf(title), limits.searchLength);
  const { tasks: found } = await tasks.list(principal, { ...open, q, limit: 20 }).catch((error: unknown) => {
    // A title can have more words than a search takes.
    if (error instanceof AppError && !error.isFault) return { tasks: [] };
    throw error;
  });
  const twin = found.find((task) => keyOf(task.title) === keyOf(title)) ?? (await search.similar(principal, title))[0];
  if (twin) recordTaskShown(taint, principal, twin);
  return twin;
}

/** Plain text. */
function factsOf(draft: Draft, teammates: readonly Teammate[], context: ToolContext): string[] {
  const t = translatorOf(context);
  const assignee = teammates.find(({ id }) => id === draft.assigneeId);
  context.taint.othersWords ||= assignee !== undefined;
  return [
    draft.due && t('due {day}', { day: formatDate(draft.due, context) }),
    draft.repeat && t('repeats {repeat}', { repeat: describeRepeat(draft.repeat, t) }),
    draft.priority === 'High' && t('high priority'),
    assignee && t('for {name}', { name: assignee.name }),
  ].flatMap((each) => each || []);
}

export const intake = defineTool({
  title: 'Draft tasks from notes',
  description: 'Intake: drafts tasks from notes, a mail or files, for the person to approve.',
  parameters,
  needs: 'tasks:read',
  hints: readOnlyHints,
  specialist: 'intake',
  async run(input, context): Promise<Written & { drafts: Draft[] }> {
    if (!input.text && !input.fileIds) throw invalidInput('Give the notes as text, or the ids of files.');
    const t = translatorOf(context);
    const home = homeOf(input, context);
    const teammates = await loadTeammates(home, context);
    const isMember = (name: string): boolean => filterPeople(teammates, name.replace(/^@/, '')).length > 0;
    const { items, files, problems } = await readSources(input, isMember, context);

    const all = items.slice(0, tasksPerCall).map((item) => toDraft(item, home, teammates, context));
    const unique = new Map(all.map((draft) => [`${keyOf(draft.title)} ${draft.assigneeId} ${draft.due}`, draft]));
    const checked = [];
    for (const draft of unique.values()) {
      const twin = await findTwin(draft, context);
      const isSame =
        twin && keyOf(twin.title) === keyOf(draft.title) && (draft.assigneeId ?? twin.assigneeId) === twin.assigneeId;
      checked.push({ draft, twin, isSame, facts: factsOf(draft, teammates, context) });
    }
    const fresh = checked.filter(({ isSame }) => !isSame);
    const drafts = fresh.map(({ draft }) => draft);
    const notes = fresh.map(({ facts, twin }) =>
      [...facts, ...(twin ? [t('similar to {task}', { task: t('“{text}”', { text: twin.title }) })] : [])].join(', '),
    );
    if (drafts.length > 0) await context.offer?.({ name: 'create_tasks', items: drafts, notes, files });

    const lines = fresh.map(
      ({ draft, facts, twin }) =>
        `- ${withFacts(escapeMarkdown(draft.title), [...facts.map(escapeMarkdown), twin && t('similar to {task}', { task: taskLink(twin) })])}`,
    );
    const existing = checked.flatMap(({ isSame, twin }) => (isSame && twin ? { task: twin, facts: [] } : []));
    const written = await compose(
      [
        ...problems,
        checked.length === 0 &&
          problems.length === 0 &&
          t('I found nothing to do in that. To add a line as it is, start it with “TODO:”.'),
        drafts.length > 0 &&
          t('{count, plural, =1 {I found one task to add.} other {I found # tasks to add.}}', { count: drafts.length }),
        lines.join('\n'),
        items.length > tasksPerCall &&
          t('These are the first {count, number}. Send the rest in another message.', { count: tasksPerCall }),
        { heading: t('You already have these, so I left them out'), lines: existing },
      ],
      context,
    );
    return { ...written, drafts };
  },
});
