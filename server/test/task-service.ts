import { createTasks } from '../src/tasks/tasks.ts';

/** The task service on a database, with no server around it and no other replica to tell. */
export function taskServiceOn(database, directory = {}) {
  const bus = { topic: () => ({ publish() {}, subscribe() {} }), onGap() {} };
  return createTasks({ storage: { tasks: database, bus }, directory }).service;
}
