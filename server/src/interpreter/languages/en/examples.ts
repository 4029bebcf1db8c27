/**
 * Things that the interpreter can do. Each has a request that works when it is sent, and words that say what it is for.
 * A message that is not understood gets the examples whose words are nearest in meaning.
 */
export const examples = [
  {
    request: 'Remind me to call the dentist tomorrow at 9',
    about: 'add a new task, note something to do',
    writes: true,
  },
  { request: 'Plan my day', about: 'organise today, too much to do, schedule my work, priorities', writes: false },
  { request: 'What is overdue?', about: 'late tasks, missed deadlines, falling behind', writes: false },
  { request: 'What is due this week?', about: 'upcoming deadlines, agenda, calendar, how busy am I', writes: false },
  { request: 'What should I do next?', about: 'pick one task, where to start, what to focus on', writes: false },
  { request: 'Plan my week', about: 'spread the workload over the coming days', writes: false },
  { request: 'Write my stand-up', about: 'status update for the team or my manager', writes: false },
  { request: 'What did I finish this week?', about: 'achievements, completed work, productivity', writes: false },
  { request: 'What changed today?', about: 'recent activity, history, news, what others did', writes: false },
  { request: 'What is blocked?', about: 'waiting, stuck, dependencies, bottlenecks', writes: false },
  { request: 'Show my high priority tasks', about: 'urgent, important, critical work', writes: false },
  { request: 'Show my recurring tasks', about: 'habits, routines, things that repeat', writes: false },
  { request: 'Show my projects', about: 'folders, lists, categories, areas', writes: false },
  { request: 'What is in the trash?', about: 'deleted, lost or missing tasks, recover something', writes: false },
  { request: 'Who is on my team?', about: 'colleagues, people, members, delegate, share', writes: false },
  { request: 'Get task summary', about: 'statistics, counts, numbers, overview of progress', writes: false },
  { request: 'Move everything overdue to tomorrow', about: 'postpone, reschedule, put off, snooze', writes: true },
  { request: 'Delete all completed tasks', about: 'clean up, tidy, declutter, remove old things', writes: true },
  { request: 'Undo that', about: 'mistake, go back, revert, that was wrong', writes: true },
];
