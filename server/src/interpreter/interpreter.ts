import type { Model, ModelRequest } from '../agent/models/model.ts';
import type { Embedder } from '../inference/embedder.ts';
import { translatorFor } from '../lib/i18n.ts';
import { withNote } from './format.ts';
import { type Context, isWrite } from './intent.ts';
import { languageFor } from './languages/all.ts';
import { exampleFinder } from './nearest.ts';
import { maxRequestLength, parseMessage } from './parse/message.ts';
import { isQuestion, possibleTitle } from './parse/normalize.ts';
import { has } from './parse/patterns.ts';
import {
  askForTitle,
  examplesFor,
  explainObstacle,
  notFollowed,
  notUnderstood,
  onlyReadFiles,
  readOnly,
  takenAs,
} from './replies.ts';
import { resolveMessage } from './resolve/requests.ts';
import { fromSpecialist } from './run/read.ts';
import { explainFailure, type RunContext, runRequests } from './run/requests.ts';
import { call, runScript, type Script } from './script.ts';
import { understand } from './understand.ts';

function contextOf({ earlier, tools, promptContext: { now, person, projects, spaces } }: ModelRequest): RunContext {
  const { timeZone, locale } = person;
  const canWrite = tools.some(({ name }) => name === 'create_tasks');
  return { now, timeZone, locale, language: languageFor(locale), projects, spaces, preamble: '', earlier, canWrite };
}

/** Only the labels that exist show where "@deep work" ends. */
function* labelsFor(message: string): Script<string[]> {
  if (!/(?<!\S)@\S+ \S/.test(message)) return [];
  const { items } = yield* call('look_up', { what: 'labels' });
  return items.map(({ name }) => name);
}

/** Reads the whole message and finds all of its tasks before it changes any. */
function* reply(message: string, given: RunContext): Script {
  const context = { ...given, labels: yield* labelsFor(message) };
  const { earlier, canWrite } = context;
  const t = translatorFor(context.locale);
  const { readings, unfollowed, answers, previous, language } = understand(message, earlier, context);
  const plain = readings[0]?.flatMap(({ intents }) => intents.find(({ isTentative }) => !isTentative) ?? []) ?? [];
  if (!canWrite && plain.some(isWrite)) return readOnly(t);
  try {
    const resolved = yield* resolveMessage(readings, answers, earlier, { ...context, language });
    const isUnfounded =
      !Array.isArray(resolved) &&
      (!resolved || (resolved.request.intent.isTentative && resolved.problem.outcome === 'none'));
    if (unfollowed && isUnfounded) return notFollowed(unfollowed, t);
    if (!resolved) return { text: '', unknown: message };
    if (!Array.isArray(resolved)) return explainObstacle(resolved, readings[0]?.length === 1, context);
    const intents = resolved.map(({ intent }) => intent);
    if (!canWrite && intents.some(isWrite)) return readOnly(t);
    if (intents.some((intent) => intent.kind === 'create' && intent.drafts.some(({ title }) => !title)))
      return askForTitle(t);
    return yield* runRequests(resolved, { ...context, language, previous });
  } catch (error) {
    return explainFailure(error, t);
  }
}

/** Answers a request that means the same as the message, and says so. */
function* replyInstead(request: string, context: RunContext): Script {
  return withNote(takenAs(request, translatorFor(context.locale)), yield* reply(request, { ...context, earlier: [] }));
}

function* takeIn(files: NonNullable<ModelRequest['files']>, message: string, { language, locale }: Context): Script {
  const t = translatorFor(locale);
  try {
    const answer = fromSpecialist(yield* call('intake', { fileIds: files.map(({ id }) => id) }));
    const asksForTasks = !message.trim() || has(language.words.mentionsTasks, message);
    return asksForTasks ? answer : { ...answer, text: `${onlyReadFiles(message, t)}\n\n${answer.text}` };
  } catch (error) {
    return explainFailure(error, t);
  }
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
    for (const sample of samples) parseMessage(sample + ending, { ...context, language: languageFor('en') });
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
      const { requests, meant } = await findExamples(message, examplesFor(context, context.canWrite));
      if (meant && (isQuestion(message, context.language) || !has(context.language.signals.changing, message))) {
        const instead = runScript(replyInstead(meant, context), request.steps.length);
        turns.set(request.steps, instead);
        return instead(request.steps);
      }
      const title = context.canWrite ? possibleTitle(message, context.language) : undefined;
      return { ...notUnderstood(requests, title, translatorFor(context.locale)), calls: [] };
    },
  };
}
