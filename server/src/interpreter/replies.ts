import { msg } from '../../../core/src/i18n/message.ts';
import type { Translator } from '../../../core/src/i18n/translator.ts';
import { translatorFor } from '../lib/i18n.ts';
import { escapeMarkdown } from '../lib/text.ts';
import { tasksPerCall } from '../tools/task-fields.ts';
import { describeCount } from './describe-filter.ts';
import { excerpt, listAnswer, quote, textAnswer } from './format.ts';
import type { Context, Intent, Remark } from './intent.ts';
import { languageFor } from './languages/all.ts';
import type { Example } from './languages/example.ts';
import type { Missing } from './resolve/references.ts';
import type { Obstacle } from './resolve/requests.ts';
import type { Answer } from './script.ts';

/** The next turn detects an open question by comparing the last reply with these texts. */
const titleQuestion = msg('What should the task be called?');
const whichQuestions = {
  several: msg('More than one task fits. Which one do you mean?'),
  near: msg('No task has quite those words. Do you mean one of these?'),
  guess: msg('No task has those words, but these are close in meaning. Do you mean one of them?'),
  unnamed: msg('Which task do you mean?'),
  finished: msg('No task has quite those words. Should I complete one of these?'),
};

const maxChoices = 10;
const examplesShown = 6;

export function isTitleQuestion(reply: string, t: Translator): boolean {
  return reply === t(titleQuestion);
}

export function isWhichQuestion(caption: string | undefined, t: Translator): boolean {
  return Object.values(whichQuestions).some((question) => t(question) === caption);
}

export function askForTitle(t: Translator): Answer {
  return textAnswer(t(titleQuestion));
}

export function askWhatChanges(ids: number[], t: Translator): Answer {
  const [id = 0] = ids;
  return {
    text: t(
      'What should change? I can set its dates, repeat, reminder, priority, status, title, estimate, labels, project or assignee.',
    ),
    suggestions: [t('Move task #{id} to tomorrow', { id }), t('Make task #{id} high priority', { id })],
    listing: { taskIds: ids },
  };
}

function explainMissing(
  { reference }: Missing,
  { request, scope }: Obstacle,
  isAlone: boolean,
  context: Context,
): string {
  const t = translatorFor(context.locale);
  const { words = [], filters: [filter] = [] } = reference.kind === 'described' ? reference : {};
  const tasks = describeCount(0, [{ ...scope, ...filter }], words, context);
  if (reference.except) return t('I found {tasks} apart from what you left out, so nothing was changed.', { tasks });
  return isAlone
    ? t('I found {tasks}, so nothing was changed.', { tasks })
    : t('I found {tasks} for {request}, so nothing was changed.', { tasks, request: excerpt(request.text) });
}

function suggestPick(kind: Intent['kind'] | false, id: number, index: number, t: Translator): string {
  if (kind === 'complete') return t('Complete task #{id}', { id });
  if (kind === 'delete') return t('Delete task #{id}', { id });
  if (kind === 'show') return t('Show task #{id}', { id });
  return index === 0 ? t('The first one') : t('The second one');
}

/** Asks which task is meant, or says which was not found. */
export function explainObstacle(obstacle: Obstacle, isAlone: boolean, context: Context): Answer {
  const t = translatorFor(context.locale);
  const {
    request: { intent },
    problem,
  } = obstacle;
  if (problem.outcome === 'none') return textAnswer(explainMissing(problem, obstacle, isAlone, context));
  const picks = problem.choices.slice(0, 2).map(({ id }, index) => suggestPick(isAlone && intent.kind, id, index, t));
  const isNews = intent.isTentative && intent.kind === 'complete' && problem.outcome === 'near';
  const question = t(whichQuestions[isNews ? 'finished' : problem.outcome]);
  return {
    ...listAnswer(question, problem.choices.slice(0, maxChoices), context),
    suggestions: [...picks, t('Show my open tasks')],
  };
}

function withExamples(sentence: string, requests: readonly string[]): string {
  return `${sentence}\n\n${requests.map((request) => `- ${escapeMarkdown(request)}`).join('\n')}`;
}

export function examplesFor({ locale }: Context, canWrite: boolean): Example[] {
  return languageFor(locale).examples.filter(({ writes }) => canWrite || !writes);
}

export function answerRemark(remark: Remark, maxLength: number, canWrite: boolean, context: Context): Answer {
  const t = translatorFor(context.locale);
  const examples = examplesFor(context, canWrite)
    .slice(0, examplesShown)
    .map(({ request }) => request);
  const texts: Record<Remark, string> = {
    greeting: withExamples(t('Hello! Here are some things that you can ask for:'), examples),
    thanks: t('Glad to help.'),
    dismissal: t('All right. Nothing was changed.'),
    help: withExamples(t("I am Remit's built-in interpreter. I follow requests about tasks, such as:"), examples),
    tooLong: t(
      "I can't follow a request of more than {maxLength, number} characters, so nothing was changed. Send it in parts, or start with “Turn this into tasks:” or “Comment on #12:”.",
      { maxLength },
    ),
    tooMany: t('I can add {count, number} tasks at a time, so none were added. Send them in parts, or import a file.', {
      count: tasksPerCall,
    }),
  };
  return textAnswer(texts[remark]);
}

export function readOnly(t: Translator): Answer {
  return textAnswer(
    t(
      "I can't do that: your access lets you read tasks, but not change them. An administrator can give you the member role.",
    ),
  );
}

export function notFollowed(part: string, t: Translator): Answer {
  return textAnswer(
    t('I did not follow {part}, so nothing was changed. Say that part in other words, or leave it out.', {
      part: excerpt(part),
    }),
  );
}

export function takenAs(request: string, t: Translator): string {
  return t('I took that as {request}.', { request: quote(request) });
}

export function onlyReadFiles(message: string, t: Translator): string {
  return t('With no model I can only look for tasks in a file, so I did not follow {part}.', {
    part: excerpt(message),
  });
}

export function notUnderstood(nearest: readonly string[], title: string | undefined, t: Translator): Answer {
  const text = withExamples(t('I did not follow that, so nothing was changed. Perhaps one of these helps:'), nearest);
  return textAnswer(text, [...(title ? [t('Add a task: {title}', { title })] : []), ...nearest].slice(0, 3));
}
