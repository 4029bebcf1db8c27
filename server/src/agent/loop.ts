import { limits } from '../../../core/src/api/limits.ts';
import { escapeMarkdown } from '../lib/text.ts';
import { callTool, toolsFor } from '../tools/registry.ts';
import { isShared } from '../tools/taint.ts';
import type { RequestedCall, ToolContext, ToolFailure } from '../tools/tool.ts';
import { ConfirmationPolicy, ConfirmationRequired } from './confirmation-policy.ts';
import { resultOf, type Step } from './conversation.ts';
import { confirmationPrompt, describeChanges } from './describe-changes.ts';
import { ModelError } from './models/errors.ts';
import type { Model, ModelInput, ModelResponse, PromptContext } from './models/model.ts';
import { hold, holdOffer } from './offers.ts';
import { confirmationSuggestions, nextSuggestions } from './suggestions.ts';
import {
  type AgentDeps,
  appendParagraph,
  appendText,
  type Proposal,
  type RunningTurn,
  runToolCalls,
  type TurnOutcome,
  toolContextFor,
} from './turn.ts';

const awaitingConfirmation: ToolFailure = {
  error: 'AwaitingConfirmation',
  message:
    'Not done. The person will be asked below your reply, and it happens only if they agree. Do not repeat this call or ask them yourself.',
};

async function callOrDefer(call: RequestedCall, context: ToolContext, proposal: Proposal): Promise<object> {
  try {
    return await callTool(call, context);
  } catch (error) {
    if (!(error instanceof ConfirmationRequired)) throw error;
    hold(proposal, { name: call.name, arguments: call.arguments, effects: error.effects });
    return awaitingConfirmation;
  }
}

async function callModel(
  model: Model,
  turn: RunningTurn,
  promptContext: PromptContext,
  { telemetry }: AgentDeps,
): Promise<ModelResponse> {
  const { principal, earlier, message, steps, signal, meter } = turn;
  const question: ModelInput = { promptContext, tools: toolsFor(principal), earlier, message, steps };
  let hasStreamedText = false;
  if (model.estimateInput) await meter.reserve(model.estimateInput(question));
  signal.throwIfAborted();
  const response = await telemetry.modelCall(model, (countTokens) =>
    model.respond({
      ...question,
      signal,
      onText(delta) {
        if (hasStreamedText) appendText(turn, delta);
        else appendParagraph(turn, delta.trimStart());
        hasStreamedText ||= delta.trim() !== '';
      },
      onUsage({ inputTokens, outputTokens }) {
        countTokens({ inputTokens, outputTokens });
        meter.spent.modelCalls += 1;
        meter.spent.inputTokens += inputTokens;
        meter.spent.outputTokens += outputTokens;
      },
    }),
  );
  if (!hasStreamedText) appendParagraph(turn, response.text.trim());
  return response;
}

function tasksRead(step: Step | undefined): number[] {
  const tasks = step?.calls.flatMap(
    (call) => resultOf(call, 'find_tasks')?.tasks ?? resultOf(call, 'get_task')?.task ?? [],
  );
  return [...new Set(tasks?.map(({ id }) => id))];
}

function tasksGuessed(steps: readonly Step[]): Set<number> {
  const found = steps.flatMap((step) => step.calls.flatMap((call) => resultOf(call, 'find_tasks') ?? []));
  const idsIn = (list: 'tasks' | 'closest'): Set<number> =>
    new Set(found.flatMap((result) => result[list] ?? []).map(({ id }) => id));
  return idsIn('closest').difference(idsIn('tasks'));
}

/** We write the question and put it last, so a model cannot get a "yes" by asking a different one. */
function askToConfirm(turn: RunningTurn, proposal: Proposal): void {
  const question = confirmationPrompt(proposal.calls.flatMap(({ effects }) => effects));
  appendParagraph(turn, `${escapeMarkdown(question)} Say “yes” to go ahead.`);
}

async function replyWithChanges(turn: RunningTurn, { tasks }: AgentDeps): Promise<void> {
  const changes = await tasks.changesIn(turn.principal, [turn.id]);
  appendText(turn, describeChanges(changes.get(turn.id) ?? []));
  if (!turn.reply) throw new ModelError('ModelFailed', 'The model gave an empty answer. Try again.');
}

/** Calls the model and runs its tool calls, until it makes no more or the turn reaches its limit. */
export async function runAgentLoop(turn: RunningTurn, model: Model, deps: AgentDeps): Promise<TurnOutcome> {
  const { principal, taint } = turn;
  const now = Temporal.Now.instant();
  const policy = new ConfirmationPolicy(principal, taint, model.kind === 'model');
  const context = await toolContextFor(turn, deps, now, (changes) => policy.review(changes, tasksGuessed(turn.steps)));
  const promptContext = { now, person: principal.person, spaces: principal.spaces, projects: context.projects };
  // Shared project names are in the prompt, and any member may have written them.
  taint.othersWords ||= context.projects.some(({ spaceId }) => isShared(principal, spaceId));
  const proposal: Proposal = { at: now.toString(), calls: [] };
  context.offer = (offer) => holdOffer(offer, context, proposal);

  let last: ModelResponse | undefined;
  for (let modelCalls = 0; !last && modelCalls < limits.modelCallsPerTurn; modelCalls++) {
    const response = await callModel(model, turn, promptContext, deps);
    if (response.calls.length === 0) last = response;
    else await runToolCalls(turn, response, (call) => callOrDefer(call, context, proposal));
  }

  const lastStep = turn.steps.at(-1);
  const reasoning = last?.replay?.fields.reasoning_content;
  if (lastStep && typeof reasoning === 'string') lastStep.replyReasoning = reasoning;

  const ending = last ? 'answered' : 'limited';
  if (!last) appendParagraph(turn, `I stopped at the limit of ${limits.modelCallsPerTurn} steps for one message.`);
  if (proposal.calls.length > 0) {
    askToConfirm(turn, proposal);
    return { ending, suggestions: confirmationSuggestions, proposal };
  }
  if (!turn.reply) await replyWithChanges(turn, deps);
  turn.listing = last?.listing ?? { taskIds: tasksRead(lastStep) };
  return { ending, suggestions: last?.suggestions ?? nextSuggestions(turn) };
}
