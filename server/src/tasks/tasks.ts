import { sql } from 'kysely';
import { runOnSchedule } from '../db/jobs.ts';
import type { Storage } from '../db/storage.ts';
import type { Feature } from '../http/feature.ts';
import type { Directory } from '../identity/directory.ts';
import { presentTask, readableSpace } from './access.ts';
import { addAttachment, attachmentsOf, openAttachment } from './attachments.ts';
import { addComment, commentsOf } from './comments.ts';
import type { TaskContext } from './deps.ts';
import { changesIn, latestBatch, spaceHistory, taskHistory } from './journal/history.ts';
import { undo } from './journal/undo.ts';
import { LiveUpdates } from './live-updates.ts';
import { owedReminders, settleReminder } from './pending-reminders.ts';
import { addProject, listProjects, removeProject, renameProject } from './projects.ts';
import { exportTasks } from './read/export.ts';
import { listLabels, overview, summarize } from './read/statistics.ts';
import { listTasks, readTask, readTasks } from './read/tasks.ts';
import { liveUpdatesRoute } from './routes/live-updates.ts';
import { spaceRoutes } from './routes/spaces.ts';
import { taskItemRoutes } from './routes/task-items.ts';
import { taskRoutes } from './routes/tasks.ts';
import { addFilter, listFilters, removeFilter, updateFilter } from './saved-filters.ts';
import type { TaskService } from './service.ts';
import type { TaskTables } from './store/tables.ts';
import { partKinds, removePart } from './task-items.ts';
import { writeEach } from './write/bulk.ts';
import { createTasks as create } from './write/create.ts';
import { importTasks } from './write/import.ts';
import { LockLines } from './write/lock-queue.ts';
import { emptyTrash, erasePersonalSpace } from './write/purge.ts';
import { write } from './write/transaction.ts';
import { restoreTask, trashTask } from './write/trash.ts';
import { updateTask } from './write/update.ts';

function createService(context: TaskContext): TaskService {
  const { store, directory } = context;
  return {
    list: (caller, query) => listTasks(context, caller, query),
    get: async (caller, id, where) => presentTask(caller, await readTask(context, caller, id, where)),
    getMany: (caller, ids) => readTasks(context, caller, ids),
    summary: (caller, spaceId) => summarize(context, caller, spaceId),
    overview: (caller, days, spaceId) => overview(context, caller, days, spaceId),
    labels: (caller, spaceId) => listLabels(context, caller, spaceId),
    members: async (caller, spaceId) => directory.members(await readableSpace(context, caller, spaceId)),

    create: (caller, tasks, options) => create(context, caller, tasks, options),
    update: (caller, edits, options = {}) => writeEach(context, caller, edits, options, updateTask),
    remove: (caller, tasks, options = {}) => writeEach(context, caller, tasks, options, trashTask),
    restore: (caller, ids, options = {}) =>
      writeEach(
        context,
        caller,
        ids.map((id) => ({ id })),
        options,
        restoreTask,
      ),

    projects: (caller, spaceId) => listProjects(context, caller, spaceId),
    addProject: (caller, project, options = {}) => write(context, caller, options, (work) => addProject(work, project)),
    renameProject: (caller, id, name) => write(context, caller, {}, (work) => renameProject(work, id, name)),
    removeProject: (caller, id) => write(context, caller, {}, (work) => removeProject(work, id)),

    comments: async (caller, taskId, spaceId) =>
      commentsOf(context, caller, [await readTask(context, caller, taskId, { spaceId })]),
    addComment: (caller, taskId, text, options = {}) =>
      write(context, caller, options, (work) => addComment(work, taskId, text)),
    removeComment: (caller, taskId, id) =>
      write(context, caller, {}, (work) => removePart(work, partKinds.comment, taskId, id)),

    attachments: async (caller, taskId, spaceId) =>
      attachmentsOf(context, caller, [await readTask(context, caller, taskId, { spaceId })]),
    addAttachment: (caller, taskId, name, content) =>
      write(context, caller, {}, (work) => addAttachment(work, taskId, name, content)),
    openAttachment: (caller, id, spaceId) => openAttachment(context, caller, id, spaceId),
    removeAttachment: (caller, taskId, id) =>
      write(context, caller, {}, (work) => removePart(work, partKinds.attachment, taskId, id)),

    savedFilters: (caller) => listFilters(context, caller),
    addFilter: async (caller, filter) => (await write(context, caller, {}, (work) => addFilter(work, filter))).result,
    updateFilter: async (caller, id, patch) =>
      (await write(context, caller, {}, (work) => updateFilter(work, id, patch))).result,
    removeFilter: (caller, id) => removeFilter(context, caller, id),

    history: (caller, taskId, query) => taskHistory(context, caller, taskId, query),
    spaceHistory: (caller, spaceId, query) => spaceHistory(context, caller, spaceId, query),
    changesIn: (caller, batchIds) => changesIn(context, caller, batchIds),
    latestBatch: (caller, via) => latestBatch(context, caller, via),
    undo: async (caller, id, options = {}) => (await write(context, caller, options, (work) => undo(work, id))).result,

    import: async (caller, tasks, options) =>
      (await write(context, caller, { via: 'import' }, (work) => importTasks(work, tasks, options))).result,
    export: (caller, filter) => exportTasks(context, caller, filter),

    owedReminders: (now, limit) => owedReminders(store, now, limit),
    settleReminder: (reminder) => settleReminder(store, reminder),
    erasePersonalSpace: (personId, spaceId) => erasePersonalSpace(context, personId, spaceId),
    emptyTrash: (now) => emptyTrash(store, now),
  };
}

export function createTasks({
  storage,
  directory,
}: {
  storage: Storage;
  directory: Directory;
}): Feature & { service: TaskService } {
  const store = { ...storage.tasks, db: storage.tasks.db.$extendTables<TaskTables>() };
  const live = new LiveUpdates(storage.bus);
  const service = createService({ store, directory, live, lockLines: new LockLines() });
  return {
    service,
    routes: [
      ...taskRoutes(service),
      ...taskItemRoutes(service),
      ...spaceRoutes(service),
      liveUpdatesRoute(live, directory),
    ],
    dependencies: { 'tasks database': () => sql`select 1`.execute(store.db) },
    start: () =>
      runOnSchedule(storage.jobs, 'empty-trash', '17 * * * *', () => service.emptyTrash(new Date().toISOString())),
    stop: async () => live.closeAll(),
  };
}
