import { ellipsize, escapeMarkdown } from '../lib/text.ts';
import { tasksPerCall } from '../tools/task-fields.ts';
import { describeCount, listAnswer, quote, textAnswer } from './format.ts';
import type { Context, Intent, Remark } from './intent.ts';
import type { Obstacle } from './resolve/requests.ts';
import type { Answer } from './script.ts';

/** The next turn detects an open question by comparing the last reply with these texts. */
const titleQuestion = 'What should the task be called?';
const whichQuestions = {
  several: 'More than one task fits. Which one do you mean?',
  near: 'No task has quite those words. Do you mean one of these?',
  guess: 'No task has those words, but these are close in meaning. Do you mean one of them?',
  unnamed: 'Which task do you mean?',
  finished: 'No task has quite those words. Should I complete one of these?',
};

const maxChoices = 10;
const examplesShown = 6;
const verbs: Partial<Record<Intent['kind'], string>> = { complete: 'Complete', delete: 'Delete', show: 'Show' };

export function isTitleQuestion(reply: string): boolean {
  return reply === titleQuestion;
}

export function isWhichQuestion(caption: string): boolean {
  return Object.values(whichQuestions).includes(caption);
}

export function askForTitle(): Answer {
  return textAnswer(titleQuestion);
}

export function askWhatChanges(ids: number[]): Answer {
  return {
    text: 'What should change? I can set its dates, repeat, reminder, priority, status, title, estimate, labels, project or assignee.',
    suggestions: [`Move task #${ids[0]} to tomorrow`, `Make task #${ids[0]} high priority`],
    listing: { taskIds: ids },
  };
}

export function excerpt(text: string): string {
  return quote(ellipsize(text, 100));
}

/** Asks which task is meant, or says which was not found. */
export function explainObstacle({ request, problem, scope }: Obstacle, isAlone: boolean, context: Context): Answer {
  const { intent } = request;
  if (problem.outcome === 'none') {
    const { reference } = problem;
    const { words = [], filters: [filter] = [] } = reference.kind === 'described' ? reference : {};
    const about = words.length > 0 ? ` matching ${excerpt(words.join(' '))}` : '';
    const part = isAlone ? '' : ` for ${excerpt(request.text)}`;
    const others = reference.except ? ' apart from what you left out' : '';
    const found = describeCount(0, { ...scope, ...filter }, context);
    return textAnswer(`I found ${found}${about}${others}${part}, so nothing was changed.`);
  }
  const verb = isAlone && verbs[intent.kind];
  const picks = problem.choices
    .slice(0, 2)
    .map(({ id }, index) => (verb ? `${verb} task #${id}` : `The ${index ? 'second' : 'first'} one`));
  const isNews = intent.isTentative && intent.kind === 'complete' && problem.outcome === 'near';
  return {
    ...listAnswer(whichQuestions[isNews ? 'finished' : problem.outcome], problem.choices.slice(0, maxChoices), context),
    suggestions: [...picks, 'Show my open tasks'],
  };
}

export function bulleted(requests: readonly string[]): string {
  return requests.map((request) => `- ${escapeMarkdown(request)}`).join('\n');
}

export function examplesFor({ language }: Context, canWrite: boolean): Context['language']['examples'] {
  return language.examples.filter(({ writes }) => canWrite || !writes);
}

export function answerRemark(remark: Remark, maxLength: number, canWrite: boolean, context: Context): Answer {
  const examples = bulleted(
    examplesFor(context, canWrite)
      .slice(0, examplesShown)
      .map(({ request }) => request),
  );
  const texts: Record<Remark, string> = {
    greeting: `Hello! Here are some things that you can ask for:\n\n${examples}`,
    thanks: 'Glad to help.',
    dismissal: 'All right. Nothing was changed.',
    help: `I am Remit's built-in interpreter. I follow requests about tasks, such as:\n\n${examples}`,
    tooLong: `I can't follow a request of more than ${maxLength.toLocaleString('en')} characters, so nothing was changed. Send it in parts, or start with “Turn this into tasks:” or “Comment on #12:”.`,
    tooMany: `I can add ${tasksPerCall} tasks at a time, so none were added. Send them in parts, or import a file.`,
  };
  return textAnswer(texts[remark]);
}

export function readOnly(): Answer {
  return textAnswer(
    "I can't do that: your access lets you read tasks, but not change them. An administrator can give you the member role.",
  );
}

export function notFollowed(part: string): Answer {
  return textAnswer(
    `I did not follow ${excerpt(part)}, so nothing was changed. Say that part in other words, or leave it out.`,
  );
}

export function takenAs(request: string): string {
  return `I took that as ${quote(request)}.`;
}

export function onlyReadFiles(message: string): string {
  return `With no model I can only look for tasks in a file, so I did not follow ${excerpt(message)}.`;
}

export function notUnderstood(nearest: readonly string[], title: string | undefined): Answer {
  const text = `I did not follow that, so nothing was changed. Perhaps one of these helps:\n\n${bulleted(nearest)}`;
  return textAnswer(text, [...(title ? [`Add a task: ${title}`] : []), ...nearest].slice(0, 3));
}
