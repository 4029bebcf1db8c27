import { isDeepStrictEqual } from 'node:util';
import { AppError } from '../../../core/src/api/errors.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { translatorFor } from '../lib/i18n.ts';
import { escapeMarkdown } from '../lib/text.ts';
import type { Change } from '../tasks/service.ts';
import type { BatchResult } from '../tools/present.ts';
import { callTool } from '../tools/registry.ts';
import { isFailure } from '../tools/tool.ts';
import { ConfirmationRequired, effectOf, type VersionedEffect } from './confirmation-policy.ts';
import type { Call } from './conversation.ts';
import { confirmationPrompt, describeChanges } from './describe-changes.ts';
import { awaitingConfirmation, callOrDefer } from './session.ts';
import { approveText, declineText } from './suggestions.ts';
import {
  type AgentDeps,
  appendParagraph,
  type HeldCall,
  type Proposal,
  type RunningTurn,
  runToolCalls,
  type TurnOutcome,
  toolContextFor,
} from './turn.ts';

/** We write the question and put it last, so a model cannot get a "yes" by asking a different one. */
export function askToConfirm(turn: RunningTurn, proposal: Proposal): Omit<TurnOutcome, 'ending'> {
  const t = translatorFor(turn.principal.person.locale);
  const question = confirmationPrompt(
    proposal.calls.flatMap(({ effects }) => effects),
    t,
  );
  appendParagraph(turn, t('{question} Say “yes” to go ahead.', { question: escapeMarkdown(question) }));
  return { suggestions: [t(approveText), t(declineText)], proposal };
}

export function confirmationOutdated(): AppError {
  const message = msg(
    'Those tasks have changed since you were asked, so I left them alone. Ask again if you still want it.',
  );
  return new AppError('conflict', 'ConfirmationOutdated', message);
}

function effectKeys(effects: readonly VersionedEffect[]): string[] {
  return effects.map(({ action, taskId, version }) => `${action} ${taskId} ${version}`).sort();
}

/** Dry-runs each call, to check that it still has exactly the effects that the user was shown. */
export async function isProposalCurrent(turn: RunningTurn, proposal: Proposal, deps: AgentDeps): Promise<boolean> {
  const context = await toolContextFor(turn, deps, Temporal.Instant.from(proposal.at), (changes) => {
    throw new ConfirmationRequired(changes.map((change) => effectOf(change, turn.principal)));
  });
  for (const call of proposal.calls) {
    try {
      await callTool(call, context);
      return false;
    } catch (error) {
      if (!(error instanceof ConfirmationRequired)) throw error;
      if (!isDeepStrictEqual(effectKeys(error.effects), effectKeys(call.effects))) return false;
    }
  }
  return true;
}

/** Rejects a change to a task that is not in the proposal, or that was edited since the proposal. */
function restrictToProposal(proposal: Proposal, { principal }: RunningTurn): (changes: readonly Change[]) => void {
  const effects = proposal.calls.flatMap((call) => call.effects);
  const allowed = new Set(effects.map(({ action, taskId }) => `${action} ${taskId}`));
  // An undo may change one task several times, starting from the first of these versions.
  const versions = new Map(effects.toReversed().map(({ taskId, version }) => [taskId, version]));
  return (changes) => {
    for (const change of changes) {
      const { action, taskId, version } = effectOf(change, principal);
      const isOutdated = version !== null && version !== versions.get(taskId);
      if (isOutdated || !allowed.has(`${action} ${taskId}`)) throw confirmationOutdated();
      if (change.task) versions.set(change.task.id, change.task.version);
    }
  };
}

/** A call that names a new project or section was held at adding it, so its tasks have not been shown yet. */
function isPartlyShown({ name, effects }: HeldCall): boolean {
  const placesTasks = name === 'create_tasks' || name === 'update_tasks';
  return placesTasks && effects.every(({ action }) => action === 'projectAdded' || action === 'sectionAdded');
}

function holdWhatWasNotShown(
  { effects: shown }: HeldCall,
  { principal }: RunningTurn,
): (changes: readonly Change[]) => void {
  return (changes) => {
    const effects = changes.map((change) => effectOf(change, principal));
    const isShown = effects.every((effect) => shown.some((other) => isDeepStrictEqual(other, effect)));
    if (!isShown) throw new ConfirmationRequired(effects);
  };
}

function failuresOf({ result }: Call): string[] {
  if (result === awaitingConfirmation) return [];
  const failures = isFailure(result) ? [result] : ((result as BatchResult).failed ?? []);
  return failures.map(({ message, localizedMessage }) => localizedMessage ?? message);
}

/** Runs the approved calls without a model, so nothing can be added to them. Returns those that need asking again. */
export async function executeProposal(turn: RunningTurn, proposal: Proposal, deps: AgentDeps): Promise<Proposal> {
  const restrict = restrictToProposal(proposal, turn);
  const rest: Proposal = { at: proposal.at, calls: [] };
  let review = restrict;
  const context = await toolContextFor(turn, deps, Temporal.Instant.from(proposal.at), (changes) => review(changes));
  const calls = proposal.calls.map((call) => ({ name: call.name, arguments: call.arguments }));
  const held = proposal.calls.values();
  const step = await runToolCalls(turn, { text: '', calls }, (call) => {
    const { value: approved } = held.next();
    review = approved && isPartlyShown(approved) ? holdWhatWasNotShown(approved, turn) : restrict;
    return callOrDefer(call, context, rest);
  });
  const changes = await deps.tasks.changesIn(turn.principal, [turn.id]);
  const t = translatorFor(turn.principal.person.locale);
  appendParagraph(turn, describeChanges(changes.get(turn.id) ?? [], t) || t('Nothing was changed.'));
  appendParagraph(turn, escapeMarkdown([...new Set(step.calls.flatMap(failuresOf))].join(' ')));
  return rest;
}
