import type { Turn } from '../agent/conversation.ts';
import type { Model, ModelRequest } from '../agent/models/model.ts';
import { ellipsize, escapeMarkdown } from '../lib/text.ts';
import type { ToolFailure } from '../tools/tool.ts';
import { cannedReply, notUnderstood, readOnly } from './canned-replies.ts';
import { describeCount, quote, summaryText, textAnswer } from './format.ts';
import type { Command, Context, Filter, Target } from './grammar/command.ts';
import { warmUp } from './grammar/parse-command.ts';
import { askForTitle, askWhich, commandFor } from './questions.ts';
import { listMore, listProjects, listTasks, showTask } from './read.ts';
import { type Found, resolveTarget } from './resolve-target.ts';
import { type Answer, call, runScript, type Script } from './script.ts';
import { changeTasks, commentOn, completeTasks, createTasks, deleteTasks, undoLast } from './write.ts';

const writingCommands: Command['kind'][] = ['create', 'complete', 'delete', 'change', 'comment', 'undo'];

/** A rule-based `Model` that needs no external service. It parses only the user's own message. */
export function createInterpreter(): Model {
  warmUp();
  // Running scripts, keyed by their turn's steps array. An unknown turn is replayed from the start.
  const turns = new WeakMap<ModelRequest['steps'], ReturnType<typeof runScript>>();
  return {
    kind: 'interpreter',
    name: 'Built-in interpreter',
    async respond(request) {
      const next = turns.getOrInsertComputed(request.steps, () => runScript(reply(request), explain));
      return next(request.steps);
    },
  };
}

function explain({ error, message }: ToolFailure): Answer {
  // The loop adds the question that asks for the confirmation.
  return textAnswer(error === 'AwaitingConfirmation' ? '' : escapeMarkdown(message));
}

function* reply({ message, earlier, tools, promptContext: { now, person, projects, spaces } }: ModelRequest): Script {
  const context: Context = { now, timeZone: person.timeZone, locale: person.locale, projects, spaces, preamble: '' };
  const canWrite = tools.some(({ name }) => name === 'create_tasks');
  const command = commandFor(message, earlier, context);
  if (!command) return notUnderstood(message, canWrite);
  if (!canWrite && writingCommands.includes(command.kind)) return readOnly();

  const actOn = (target: Target, act: (found: Found) => Script): Script =>
    withTasks(command, target, act, earlier, context);
  switch (command.kind) {
    case 'remark':
      return cannedReply(command.remark, canWrite);
    case 'summary':
      return textAnswer(summaryText(yield* call('get_summary', {})));
    case 'projects':
      return listProjects(context);
    case 'list':
      return yield* listTasks(command.filter, command.words, context);
    case 'more':
      return yield* listMore(earlier, context);
    case 'show':
      return yield* actOn(command.target, ({ ids: [id = 0] }) => showTask(id, context));
    case 'create': {
      const { drafts, parent } = command;
      if (drafts.some(({ title }) => !title)) return askForTitle();
      if (!parent) return yield* createTasks(drafts, context);
      return yield* actOn(parent, ({ ids: [parentId] }) => {
        const subtasks = drafts.map((draft) => ({ ...draft, parentId }));
        return createTasks(subtasks, context);
      });
    }
    case 'complete':
      return yield* actOn(command.target, (found) => completeTasks(found, earlier, context));
    case 'delete':
      return yield* actOn(command.target, (found) => deleteTasks(found, context));
    case 'change':
      return yield* actOn(command.target, (found) => changeTasks(found, command, context));
    case 'comment':
      return yield* actOn(command.target, (found) => commentOn(found, command.text, context));
    case 'undo':
      return yield* undoLast(context);
  }
}

/** Where to look for a described task, in order. */
function scopesFor(command: Command, target: Target): Filter[] {
  if (command.kind === 'change' && command.edit.status === 'Pending') return [{}];
  const isNamed = target.kind === 'described' && target.words.length > 0;
  return isNamed && (command.kind === 'delete' || command.kind === 'show')
    ? [{ status: 'Open' }, { status: 'Completed' }]
    : [{ status: 'Open' }];
}

/** Runs `act` if the target is unambiguous, and asks which task otherwise. */
function* withTasks(
  command: Command,
  target: Target,
  act: (found: Found) => Script,
  earlier: readonly Turn[],
  context: Context,
): Script {
  for (const scope of scopesFor(command, target)) {
    const located = yield* resolveTarget(target, scope, earlier);
    if (located.outcome === 'none') continue;
    if (located.outcome === 'found') {
      const answer = yield* act(located);
      return located.hasMore
        ? { ...answer, text: `${answer.text}\n\nMore tasks may fit than I can take at once.` }
        : answer;
    }
    // A delete's confirmation shows the title anyway, so a single near match needs no extra question.
    const isConfirmedAnyway = command.kind === 'delete' && located.outcome === 'near' && located.choices.length === 1;
    if (isConfirmedAnyway) return yield* act({ outcome: 'found', ids: located.choices.map(({ id }) => id) });
    return askWhich(located, command, context);
  }
  const { words = [], filter = {} } = target.kind === 'described' ? target : {};
  const about = words.length > 0 ? ` matching ${quote(ellipsize(words.join(' '), 100))}` : '';
  return textAnswer(
    `I found ${describeCount(0, { ...scopesFor(command, target)[0], ...filter }, context)}${about}, so nothing was changed.`,
  );
}
