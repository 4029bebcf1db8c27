import type { Turn } from '../agent/conversation.ts';
import { listAnswer, textAnswer } from './format.ts';
import type { Command, Context } from './grammar/command.ts';
import { readDraft } from './grammar/draft.ts';
import { protectQuotes, stripPoliteness } from './grammar/normalize.ts';
import { isQuestion, maxRequestLength, parseCommand } from './grammar/parse-command.ts';
import { readTarget } from './grammar/target.ts';
import { matchTasks } from './match.ts';
import { lastSeenTasks } from './memory.ts';
import type { Resolution } from './resolve-target.ts';
import type { Answer } from './script.ts';

/** The next turn detects an open question by comparing the last reply with these texts. */
const titleQuestion = 'What should the task be called?';
const whichQuestions = {
  several: 'More than one task fits. Which one do you mean?',
  near: 'No task has quite those words. Do you mean one of these?',
  unnamed: 'Which task do you mean?',
};

const maxChoices = 10;
const maxQuestionsInARow = 2;
const verbs: Partial<Record<Command['kind'], string>> = { complete: 'Complete', delete: 'Delete', show: 'Show' };

export function askForTitle(): Answer {
  return textAnswer(titleQuestion);
}

export function askWhich(
  { outcome, choices }: Extract<Resolution, { choices: unknown }>,
  { kind }: Command,
  context: Context,
): Answer {
  const verb = verbs[kind];
  const picks = choices
    .slice(0, 2)
    .map(({ id }, index) => (verb ? `${verb} task #${id}` : `The ${index ? 'second' : 'first'} one`));
  return {
    ...listAnswer(whichQuestions[outcome], choices.slice(0, maxChoices), context),
    suggestions: [...picks, 'Show my open tasks'],
  };
}

function chosenIds(message: string, choices: number[], earlier: readonly Turn[], context: Context): number[] {
  const text = stripPoliteness(message).replace(/^i mean[t]? /i, '');
  if (/^(?:yes|yeah|yep|sure|right|correct|that one)$/i.test(text)) return choices.length === 1 ? choices : [];
  if (/^(?:all|both)(?: of them)?$/i.test(text)) return choices;
  // A bare number is first read as a list position, then as an id.
  const [, place] = /^(?:number |option )?([1-9]|10)$/i.exec(text) ?? [];
  if (place && Number(place) <= choices.length) return choices.slice(Number(place) - 1, Number(place));

  const target = readTarget(text, context);
  if (target.kind === 'ids') return target.ids.filter((id) => choices.includes(id));
  if (target.kind === 'listed') return target.positions.flatMap((position) => choices.at(position) ?? []);
  if (target.kind === 'recent') return [];
  const tasks = lastSeenTasks(choices, earlier);
  const { dueFrom, priority } = target.filter;
  const fitting =
    target.words.length > 0
      ? matchTasks(target, tasks).sure
      : tasks.filter((task) => (dueFrom ? task.due?.startsWith(dueFrom) : task.priority === priority));
  return fitting.length === 1 ? fitting.map(({ id }) => id) : [];
}

/** Parses a message. An answer to our own question completes the earlier request. */
export function commandFor(message: string, earlier: readonly Turn[], context: Context, depth = 0): Command | null {
  const command = parseCommand(message, context);
  const last = earlier.at(-1);
  if (!last || depth === maxQuestionsInARow || message.length > maxRequestLength) return command;
  const request = (): Command | null => commandFor(last.message, earlier.slice(0, -1), context, depth + 1);

  if (Object.values(whichQuestions).includes(last.listing.caption ?? '')) {
    const ids = chosenIds(message, last.listing.taskIds, earlier, context);
    const asked = ids.length > 0 ? request() : null;
    if (asked && 'target' in asked) return { ...asked, target: { kind: 'ids', ids } };
    if (asked?.kind === 'create') return { ...asked, parent: { kind: 'ids', ids } };
  }
  if (last.reply === titleQuestion && isTitle(message, command)) {
    const asked = request();
    const answer =
      command?.kind === 'create'
        ? command.drafts
        : [readDraft(protectQuotes(message.trim().replace(/\.$/, '')), context)];
    if (asked?.kind === 'create')
      return { ...asked, drafts: answer.map((draft) => ({ ...asked.drafts[0], ...draft })) };
  }
  return command;
}

/** Asked for a title, "finish the slides" or "cancel the gym" is one. "Cancel task 3" and "show my tasks" are not. */
function isTitle(message: string, command: Command | null): boolean {
  if (!command) return !isQuestion(message);
  if (!('target' in command)) return command.kind === 'create';
  return command.target.kind === 'described' && !/\b(?:tasks?|reminders?)\b|^(?:delete|mark)\b/i.test(message);
}
