import type { Model, ModelRequest } from '../agent/models/model.ts';
import type { Embedder } from '../inference/embedder.ts';
import { type Context, isWrite } from './intent.ts';
import { english } from './languages/en/index.ts';
import { exampleFinder } from './nearest.ts';
import { maxRequestLength, parseMessage } from './parse/message.ts';
import { isQuestion, stripPoliteness } from './parse/normalize.ts';
import { atStart, has } from './parse/patterns.ts';
import {
  askForTitle,
  examplesFor,
  explainObstacle,
  notFollowed,
  notUnderstood,
  onlyReadFiles,
  readOnly,
} from './replies.ts';
import { resolveMessage } from './resolve/requests.ts';
import { fromSpecialist } from './run/read.ts';
import { explainFailure, type RunContext, runRequests } from './run/requests.ts';
import { call, runScript, type Script } from './script.ts';
import { understand } from './understand.ts';

function contextOf({ earlier, tools, promptContext: { now, person, projects, spaces } }: ModelRequest): RunContext {
  const { timeZone, locale } = person;
  const canWrite = tools.some(({ name }) => name === 'create_tasks');
  return { now, timeZone, locale, language: english, projects, spaces, preamble: '', earlier, canWrite };
}

/** Reads the whole message and finds all of its tasks before it changes any. */
function* reply(message: string, context: RunContext): Script {
  const { earlier, canWrite } = context;
  const { readings, unfollowed, answers, previous } = understand(message, earlier, context);
  if (readings.length === 0 && unfollowed) return notFollowed(unfollowed);
  const plain = readings[0]?.flatMap(({ intents }) => intents.find(({ isTentative }) => !isTentative) ?? []) ?? [];
  if (!canWrite && plain.some(isWrite)) return readOnly();
  try {
    const resolved = yield* resolveMessage(readings, answers, earlier, context);
    if (!resolved) return { text: '', unknown: message };
    if (!Array.isArray(resolved)) return explainObstacle(resolved, readings[0]?.length === 1, context);
    const intents = resolved.map(({ intent }) => intent);
    if (!canWrite && intents.some(isWrite)) return readOnly();
    if (intents.some((intent) => intent.kind === 'create' && intent.drafts.some(({ title }) => !title)))
      return askForTitle();
    return yield* runRequests(resolved, { ...context, previous });
  } catch (error) {
    return explainFailure(error);
  }
}

function* takeIn(files: NonNullable<ModelRequest['files']>, message: string, { language }: Context): Script {
  try {
    const answer = fromSpecialist(yield* call('intake', { fileIds: files.map(({ id }) => id) }));
    const asksForTasks = !message.trim() || has(language.words.mentionsTasks, message);
    return asksForTasks ? answer : { ...answer, text: `${onlyReadFiles(message)}\n\n${answer.text}` };
  } catch (error) {
    return explainFailure(error);
  }
}

/** A short statement may be a task without "add". */
function possibleTitle(message: string, { language }: Context): string | undefined {
  const text = stripPoliteness(message, language);
  const isStatement = isQuestion(text, language) || atStart(language.words.notAChore).test(text);
  return /^\p{L}+ [^\n]{2,70}$/u.test(text) && !isStatement ? text : undefined;
}

/** V8 compiles a regex on its first two uses, once for Latin-1 text and again for other text. Do that at start-up. */
function warmUp(): void {
  const context = {
    now: Temporal.Now.instant(),
    timeZone: 'Europe/London',
    locale: 'en',
    projects: [],
    spaces: [],
    preamble: '',
  };
  const samples = [
    'add a task to ship it in Home on 3/4 at 5',
    'my tasks for every 5 May',
    'move the report to Friday',
  ];
  for (const ending of ['', '', ' ✓', ' ✓']) {
    for (const sample of samples) parseMessage(sample + ending, { ...context, language: english });
  }
}

/** A rule-based `Model` that needs no external service. It parses only the user's own message. */
export function createInterpreter(embedder?: Embedder): Model {
  warmUp();
  const findExamples = exampleFinder(embedder);
  // Running scripts, keyed by their turn's steps array. An unknown turn is replayed from the start.
  const turns = new WeakMap<ModelRequest['steps'], ReturnType<typeof runScript>>();
  return {
    kind: 'interpreter',
    name: 'Built-in interpreter',
    async respond(request) {
      const context = contextOf(request);
      const next = turns.getOrInsertComputed(request.steps, () =>
        runScript(request.files ? takeIn(request.files, request.message, context) : reply(request.message, context)),
      );
      const { unknown, ...response } = next(request.steps);
      if (unknown === undefined) return response;
      const message = unknown.slice(0, maxRequestLength);
      const nearest = await findExamples(message, examplesFor(context, context.canWrite));
      return { ...notUnderstood(nearest, context.canWrite ? possibleTitle(message, context) : undefined), calls: [] };
    },
  };
}
