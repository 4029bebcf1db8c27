import { limits } from '../../../core/src/api/limits.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { translatorFor } from '../lib/i18n.ts';
import { toolsFor } from '../tools/registry.ts';
import { isShared } from '../tools/taint.ts';
import { askToConfirm } from './approval.ts';
import { ConfirmationPolicy } from './confirmation-policy.ts';
import { resultOf, type Step } from './conversation.ts';
import { describeChanges } from './describe-changes.ts';
import { ModelError } from './models/errors.ts';
import type { Model } from './models/model.ts';
import { holdOffer } from './offers.ts';
import { callModel, callOrDefer, type Session } from './session.ts';
import { delegateIn, findActions } from './specialists.ts';
import { nextSuggestions } from './suggestions.ts';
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

async function replyWithChanges(turn: RunningTurn, { tasks }: AgentDeps): Promise<void> {
  const changes = await tasks.changesIn(turn.principal, [turn.id]);
  appendText(turn, describeChanges(changes.get(turn.id) ?? [], translatorFor(turn.principal.person.locale)));
  if (!turn.reply) throw new ModelError('ModelFailed', msg('The model gave an empty answer. Try again.'));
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
  const session: Session = { turn, model, context, promptContext, proposal, modelCalls: 0 };
  context.offer = (offer) => holdOffer(offer, context, proposal);
  context.delegate = delegateIn(session);
  if (model.kind === 'model') context.findActions = (notes) => findActions(session, notes);

  const { earlier, message, files, steps } = turn;
  const input = { tools: toolsFor(principal), earlier, message, files, steps };
  let last = await callModel(session, input);
  while (last?.calls.length) {
    await runToolCalls(turn, last, (call) => callOrDefer(call, context, proposal));
    last = await callModel(session, input);
  }

  const lastStep = turn.steps.at(-1);
  const reasoning = last?.replay?.fields.reasoning_content;
  if (lastStep && typeof reasoning === 'string') lastStep.replyReasoning = reasoning;

  const ending = last ? 'answered' : 'limited';
  if (!last)
    appendParagraph(
      turn,
      translatorFor(turn.principal.person.locale)(
        msg('I stopped at the limit of {limit} steps for one message.', { limit: limits.modelCallsPerTurn }),
      ),
    );
  if (proposal.calls.length > 0) return { ending, ...askToConfirm(turn, proposal) };
  if (!turn.reply) await replyWithChanges(turn, deps);
  turn.listing = last?.listing ?? { taskIds: tasksRead(lastStep) };
  return { ending, suggestions: last?.suggestions ?? nextSuggestions(turn) };
}
