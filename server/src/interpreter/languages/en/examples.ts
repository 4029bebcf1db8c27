import type { Example } from '../example.ts';

export const examples: Example[] = [
  {
    request: 'Remind me to call the dentist tomorrow at 9',
    about: ['add a new task, note something to do'],
    writes: true,
  },
  {
    request: 'Plan my day',
    about: [
      'organise my day for me',
      'put my tasks for today in order',
      'what should I work on today',
      'how do I make the best use of my time today',
      'what can I get done in the time I have',
      'make me a schedule for today',
    ],
  },
  {
    request: 'What is overdue?',
    about: ['which deadlines have I missed', 'what am I running late on', 'what have I let slip'],
  },
  {
    request: 'What is due this week?',
    about: ['what deadlines are coming up', 'how busy am I this week', 'what does my week look like'],
  },
  {
    request: 'What should I do next?',
    about: [
      'tell me what to do',
      'pick a task for me',
      'where should I start',
      'what needs doing most urgently',
      'what would you do first',
      'I have too much to do and feel overwhelmed',
      "I don't know what to work on",
      'what is my top priority right now',
    ],
  },
  { request: 'Plan my week', about: ['spread my work over the coming days', 'organise the week ahead'] },
  {
    request: 'Write my stand-up',
    about: [
      'daily status update for my team',
      'what I did yesterday and what I will do today',
      'write an update on my work for my boss',
    ],
  },
  {
    request: 'What did I finish this week?',
    about: [
      'my achievements this week',
      'how productive have I been',
      'what have I accomplished lately',
      'show my wins',
      'write up my week',
    ],
  },
  { request: 'What changed today?', about: ['recent activity on my tasks', 'what edits have I made today'] },
  { request: 'What is blocked?', about: ['which tasks are stuck waiting', "which tasks can't I start yet"] },
  { request: 'Show my high priority tasks', about: ['urgent, important, critical work'] },
  { request: 'Show my recurring tasks', about: ['my habits and routines', 'which tasks repeat on a schedule'] },
  { request: 'Show my projects', about: ['my folders and categories of tasks'] },
  { request: 'What is in the trash?', about: ['deleted, lost or missing tasks'] },
  { request: 'Who is on my team?', about: ['colleagues that I can delegate tasks to'] },
  { request: 'Get task summary', about: ['statistics and counts of my tasks', 'overview of my progress'] },
  { request: 'Move everything overdue to tomorrow', about: ['postpone, reschedule, put off, snooze'], writes: true },
  { request: 'Delete all completed tasks', about: ['clean up, tidy, declutter, remove old things'], writes: true },
  { request: 'Undo that', about: ['mistake, go back, revert, that was wrong'], writes: true },
];
