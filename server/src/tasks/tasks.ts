import { sql } from 'kysely';
import { runOnSchedule } from '../db/jobs.ts';
import type { Storage } from '../db/storage.ts';
import type { Feature } from '../http/route.ts';
import type { Directory } from '../identity/directory.ts';
import { presentTask, readableSpace } from './access.ts';
import { addAttachment, attachmentsOf, openAttachment } from './attachments.ts';
import { createCalendarService } from './calendar/calendar.ts';
import type { CalendarService } from './calendar/service.ts';
import { addComment, commentsOf, editComment } from './comments.ts';
import type { TaskDeps } from './deps.ts';
import { compactFeed } from './feed/entries.ts';
import { createJournalFeed, type JournalFeed } from './feed/journal-feed.ts';
import { sync } from './feed/sync.ts';
import { createTaskFeed, type TaskFeed } from './feed/task-feed.ts';
import { activity, changesIn, latestBatch, spaceHistory, taskHistory } from './journal/history.ts';
import { type UndoProgress, undo } from './journal/undo.ts';
import { LiveUpdates } from './live-updates.ts';
import { markReminderSent, pendingReminders } from './pending-reminders.ts';
import { addProject, listProjects, removeProject, updateProject } from './projects.ts';
import { exportTasks } from './read/export.ts';
import { listLabels, overview } from './read/statistics.ts';
import { summarize } from './read/summary.ts';
import { listTasks, readTask, readTasks } from './read/tasks.ts';
import { liveUpdatesRoute } from './routes/live-updates.ts';
import { spaceRoutes } from './routes/spaces.ts';
import { taskItemRoutes } from './routes/task-items.ts';
import { taskRoutes } from './routes/tasks.ts';
import { addFilter, listFilters, removeFilter, updateFilter } from './saved-filters.ts';
import { addSection, listSections, moveSection, removeSection, renameSection } from './sections.ts';
import type { Target, TaskService } from './service.ts';
import type { TaskTables } from './store/tables.ts';
import { mergeCounts } from './store/task-counts.ts';
import { itemKinds, removeItem } from './task-items.ts';
import { writeEach } from './write/bulk.ts';
import { createTasks as create } from './write/create.ts';
import { duplicateProject, duplicateTask } from './write/duplicate.ts';
import { importTasks } from './write/import.ts';
import { LockQueue } from './write/lock-queue.ts';
import { moveTask } from './write/move.ts';
import { emptyTrash, erasePersonalSpace } from './write/purge.ts';
import { write } from './write/transaction.ts';
import { restoreTask, trashTask } from './write/trash.ts';
import { skipTask, updateTask } from './write/update.ts';

function targets(ids: readonly number[]): Target[] {
  return ids.map((id) => ({ id }));
}

function createService(deps: TaskDeps): TaskService {
  const { store, directory, live } = deps;
  return {
    list: (caller, query) => listTasks(deps, caller, query),
    get: async (caller, id, where) => presentTask(caller, await readTask(deps, caller, id, where)),
    getMany: (caller, ids) => readTasks(deps, caller, ids),
    summary: (caller, spaceId) => summarize(deps, caller, spaceId),
    overview: (caller, days, spaceId) => overview(deps, caller, days, spaceId),
    labels: (caller, spaceId) => listLabels(deps, caller, spaceId),
    members: async (caller, spaceId) => directory.members(await readableSpace(deps, caller, spaceId)),
    sync: (caller, cursor) => sync(deps, caller, cursor),

    create: (caller, tasks, options) => create(deps, caller, tasks, options),
    update: (caller, edits, options = {}) => writeEach(deps, caller, edits, options, updateTask),
    remove: (caller, tasks, options = {}) => writeEach(deps, caller, tasks, options, trashTask),
    restore: (caller, ids, options = {}) => writeEach(deps, caller, targets(ids), options, restoreTask),
    move: (caller, moves, options = {}) => writeEach(deps, caller, moves, options, moveTask),
    skip: (caller, ids, options = {}) => writeEach(deps, caller, targets(ids), options, skipTask),
    duplicate: (caller, ids, options = {}) => writeEach(deps, caller, targets(ids), options, duplicateTask),

    projects: (caller, spaceId) => listProjects(deps, caller, spaceId),
    addProject: (caller, project, options = {}) => write(deps, caller, options, (tx) => addProject(tx, project)),
    updateProject: (caller, id, patch, options = {}) =>
      write(deps, caller, options, (tx) => updateProject(tx, id, patch)),
    duplicateProject: (caller, id, copy, options = {}) =>
      write(deps, caller, options, (tx) => duplicateProject(tx, id, copy)),
    removeProject: (caller, id, options = {}) => write(deps, caller, options, (tx) => removeProject(tx, id)),

    sections: (caller, where) => listSections(deps, caller, where),
    addSection: (caller, projectId, name, options = {}) =>
      write(deps, caller, options, (tx) => addSection(tx, projectId, name)),
    renameSection: (caller, id, name, options = {}) =>
      write(deps, caller, options, (tx) => renameSection(tx, id, name)),
    moveSection: (caller, id, afterId, options = {}) =>
      write(deps, caller, options, (tx) => moveSection(tx, id, afterId)),
    removeSection: (caller, id, options = {}) => write(deps, caller, options, (tx) => removeSection(tx, id)),

    comments: async (caller, taskId, spaceId) =>
      commentsOf(deps, caller, [await readTask(deps, caller, taskId, { spaceId })]),
    addComment: (caller, taskId, comment, options = {}) =>
      write(deps, caller, options, (tx) => addComment(tx, taskId, comment)),
    editComment: (caller, taskId, id, edit, options = {}) =>
      write(deps, caller, options, (tx) => editComment(tx, taskId, id, edit)),
    removeComment: (caller, taskId, id, options = {}) =>
      write(deps, caller, options, (tx) => removeItem(tx, itemKinds.comment, taskId, id)),

    attachments: async (caller, taskId, spaceId) =>
      attachmentsOf(deps, caller, [await readTask(deps, caller, taskId, { spaceId })]),
    addAttachment: (caller, taskId, name, content, options = {}) =>
      write(deps, caller, options, (tx) => addAttachment(tx, taskId, name, content)),
    openAttachment: (caller, id, spaceId) => openAttachment(deps, caller, id, spaceId),
    removeAttachment: (caller, taskId, id) =>
      write(deps, caller, {}, (tx) => removeItem(tx, itemKinds.attachment, taskId, id)),

    savedFilters: (caller) => listFilters(deps, caller),
    addFilter: async (caller, filter, options = {}) =>
      (await write(deps, caller, options, (tx) => addFilter(tx, filter))).result,
    updateFilter: async (caller, id, patch, options = {}) =>
      (await write(deps, caller, options, (tx) => updateFilter(tx, id, patch))).result,
    removeFilter: async (caller, id, options = {}) =>
      (await write(deps, caller, options, (tx) => removeFilter(tx, id))).result,

    history: (caller, taskId, query) => taskHistory(deps, caller, taskId, query),
    spaceHistory: (caller, spaceId, query) => spaceHistory(deps, caller, spaceId, query),
    activity: (caller, query) => activity(deps, caller, query),
    changesIn: (caller, batchIds) => changesIn(deps, caller, batchIds),
    latestBatch: (caller, via) => latestBatch(deps, caller, via),
    async undo(caller, id, options = {}) {
      const report: UndoProgress = (done, total) =>
        live.announceUndo(caller.spaces[0].id, { changeId: id, done, total });
      return (await write(deps, caller, options, (tx) => undo(tx, id, report))).result;
    },

    import: async (caller, tasks, options) =>
      (await write(deps, caller, { via: 'import' }, (tx) => importTasks(tx, tasks, options))).result,
    export: (caller, filter) => exportTasks(deps, caller, filter),

    pendingReminders: (now, limit) => pendingReminders(store, now, limit),
    markReminderSent: (reminder) => markReminderSent(store, reminder),
    erasePersonalSpace: (personId, spaceId) => erasePersonalSpace(deps, personId, spaceId),
    emptyTrash: (now) => emptyTrash(store, now),
    compactFeed: (now) => compactFeed(deps, now),
  };
}

export function createTasks({
  storage,
  directory,
}: {
  storage: Storage;
  directory: Directory;
}): Feature & { service: TaskService; feed: TaskFeed; journal: JournalFeed; calendar: CalendarService } {
  const store = { ...storage.tasks, db: storage.tasks.db.$extendTables<TaskTables>() };
  const live = new LiveUpdates(storage.bus);
  const deps = { store, directory, live, lockQueue: new LockQueue() };
  const service = createService(deps);
  return {
    service,
    feed: createTaskFeed(deps),
    journal: createJournalFeed(deps),
    calendar: createCalendarService(deps),
    routes: [
      ...taskRoutes(service),
      ...taskItemRoutes(service),
      ...spaceRoutes(service),
      liveUpdatesRoute(live, directory),
    ],
    dependencies: { 'tasks database': () => sql`select 1`.execute(store.db) },
    start: () =>
      runOnSchedule(storage.jobs, 'empty-trash', '17 * * * *', async () => {
        const now = new Date().toISOString();
        await service.emptyTrash(now);
        await service.compactFeed(now);
        await mergeCounts(store);
      }),
    stop: async () => live.closeAll(),
  };
}
