import { isDeepStrictEqual } from 'node:util';
import { limits } from '../../../core/src/api/limits.ts';
import { escapeMarkdown } from '../lib/text.ts';
import type { RequestedCall, ToolFailure } from '../tools/call.ts';
import { callTool, toolsFor } from '../tools/registry.ts';
import { isShared } from '../tools/taint.ts';
import type { ToolContext } from '../tools/tool.ts';
import { resultOf, type Step } from './conversation.ts';
import { ModelError } from './models/failures.ts';
import type { Model, ModelQuestion, ModelResponse, Situation } from './models/model.ts';
import { HeldBack, Restraint } from './restraint.ts';
import { answerSuggestions, nextSuggestions } from './suggestions.ts';
import {
  type Proposal,
  type RunningTurn,
  runStep,
  type Services,
  say,
  sayParagraph,
  type TurnOutcome,
  toolContextFor,
} from './turn.ts';
import { askAbout, tellOf } from './wording.ts';

const awaitingConfirmation: ToolFailure = {
  error: 'AwaitingConfirmation',
  message:
    'Not done. The person will be asked below your reply, and it happens only if they agree. Do not repeat this call or ask them yourself.',
};

async function callOrHold(call: RequestedCall, context: ToolContext, proposal: Proposal): Promise<object> {
  try {
    return await callTool(call, context);
  } catch (error) {
    if (!(error instanceof HeldBack)) throw error;
    const held = { name: call.name, arguments: call.arguments, effects: error.effects };
    if (!proposal.calls.some((other) => isDeepStrictEqual(other, held))) proposal.calls.push(held);
    return awaitingConfirmation;
  }
}

async function askModel(
  model: Model,
  turn: RunningTurn,
  situation: Situation,
  { telemetry }: Services,
): Promise<ModelResponse> {
  const { principal, earlier, message, steps, signal, meter } = turn;
  const question: ModelQuestion = { situation, tools: toolsFor(principal), earlier, message, steps };
  let hasSpoken = false;
  if (model.estimateInput) await meter.admit(model.estimateInput(question));
  signal.throwIfAborted();
  const response = await telemetry.modelCall(model, (countTokens) =>
    model.respond({
      ...question,
      signal,
      onText(delta) {
        if (hasSpoken) say(turn, delta);
        else sayParagraph(turn, delta.trimStart());
        hasSpoken ||= delta.trim() !== '';
      },
      onUsage({ inputTokens, outputTokens }) {
        countTokens({ inputTokens, outputTokens });
        meter.spent.modelCalls += 1;
        meter.spent.inputTokens += inputTokens;
        meter.spent.outputTokens += outputTokens;
      },
    }),
  );
  if (!hasSpoken) sayParagraph(turn, response.text.trim());
  return response;
}

function tasksRead(step: Step | undefined): number[] {
  const tasks = step?.calls.flatMap(
    (call) => resultOf(call, 'find_tasks')?.tasks ?? resultOf(call, 'get_task')?.task ?? [],
  );
  return [...new Set(tasks?.map(({ id }) => id))];
}

/** We write the question and put it last, so a model cannot get a "yes" by asking a different one. */
function askToConfirm(turn: RunningTurn, proposal: Proposal): void {
  const question = askAbout(proposal.calls.flatMap(({ effects }) => effects));
  sayParagraph(turn, `${escapeMarkdown(question)} Say “yes” to go ahead.`);
}

async function speakForSilentModel(turn: RunningTurn, { tasks }: Services): Promise<void> {
  const changes = await tasks.changesIn(turn.principal, [turn.id]);
  say(turn, tellOf(changes.get(turn.id) ?? []));
  if (!turn.reply) throw new ModelError('ModelFailed', 'The model gave an empty answer. Try again.');
}

/** Calls the model and runs its tool calls, until it makes no more or the turn reaches its limit. */
export async function answer(turn: RunningTurn, model: Model, services: Services): Promise<TurnOutcome> {
  const { principal, exposure } = turn;
  const now = Temporal.Now.instant();
  const restraint = new Restraint(principal, exposure, model.kind === 'model');
  const context = await toolContextFor(turn, services, now, (changes) => restraint.review(changes));
  const situation = { now, person: principal.person, spaces: principal.spaces, projects: context.projects };
  // Shared project names are in the prompt, and any member may have written them.
  exposure.othersWords ||= context.projects.some(({ spaceId }) => isShared(principal, spaceId));
  const proposal: Proposal = { at: now.toString(), calls: [] };

  let last: ModelResponse | undefined;
  for (let asked = 0; !last && asked < limits.modelCallsPerTurn; asked++) {
    const response = await askModel(model, turn, situation, services);
    if (response.calls.length === 0) last = response;
    else await runStep(turn, response, (call) => callOrHold(call, context, proposal));
  }

  const lastStep = turn.steps.at(-1);
  const reasoning = last?.replay?.fields.reasoning_content;
  if (lastStep && typeof reasoning === 'string') lastStep.replyReasoning = reasoning;

  const ending = last ? 'answered' : 'limited';
  if (!last) sayParagraph(turn, `I stopped at the limit of ${limits.modelCallsPerTurn} steps for one message.`);
  if (proposal.calls.length > 0) {
    askToConfirm(turn, proposal);
    return { ending, suggestions: answerSuggestions, proposal };
  }
  if (!turn.reply) await speakForSilentModel(turn, services);
  turn.listing = last?.listing ?? { taskIds: tasksRead(lastStep) };
  return { ending, suggestions: last?.suggestions ?? nextSuggestions(turn) };
}
