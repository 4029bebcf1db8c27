import { isDeepStrictEqual } from 'node:util';
import { AppError } from '../../../core/src/api/errors.ts';
import { escapeMarkdown } from '../lib/text.ts';
import type { Change } from '../tasks/service.ts';
import type { BatchResult } from '../tools/brief.ts';
import { isFailure } from '../tools/call.ts';
import { callTool } from '../tools/registry.ts';
import type { Call } from './conversation.ts';
import { effectOf, HeldBack, type PinnedEffect } from './restraint.ts';
import { type Proposal, type RunningTurn, runStep, type Services, sayParagraph, toolContextFor } from './turn.ts';
import { tellOf } from './wording.ts';

const yes = /^(yes|y|yep|yeah|yup|ok|okay|sure|confirm(ed)?|approved?|go ahead|do it|please do)\b/;
const no = /^(no|n|nope|cancel|don't|do not|never ?mind|stop|keep (it|them))\b/;
const mereEmphasis = /^( (yes|please|go ahead|do|it|them|that|delete|move|undo|confirm|i'm sure))*$/;
const merePoliteness = /^( (no|please|thanks|thank you|cancel|don't|do|delete|keep|it|them|that))*$/;

/** True for a plain yes and false for a plain no. Anything more, such as "yes, but only one", is a new request. */
export function readDecision(message: string): boolean | undefined {
  const words = message
    .toLowerCase()
    .replaceAll('’', "'")
    .replaceAll(/[\s,.!]+/g, ' ')
    .trim();
  if (yes.test(words) && mereEmphasis.test(words.replace(yes, ''))) return true;
  if (no.test(words) && merePoliteness.test(words.replace(no, ''))) return false;
  return undefined;
}

export function confirmationOutdated(): AppError {
  const message =
    'Those tasks have changed since you were asked, so I left them alone. Ask again if you still want it.';
  return new AppError('conflict', 'ConfirmationOutdated', message);
}

function pins(effects: readonly PinnedEffect[]): string[] {
  return effects.map(({ action, taskId, version }) => `${action} ${taskId} ${version}`).sort();
}

/** Dry-runs each call, to check that it still has exactly the effects that the user was shown. */
export async function isStillExact(turn: RunningTurn, proposal: Proposal, services: Services): Promise<boolean> {
  const context = await toolContextFor(turn, services, Temporal.Instant.from(proposal.at), (changes) => {
    throw new HeldBack(changes.map((change) => effectOf(change, turn.principal)));
  });
  for (const call of proposal.calls) {
    try {
      await callTool(call, context);
      return false;
    } catch (error) {
      if (!(error instanceof HeldBack)) throw error;
      if (!isDeepStrictEqual(pins(error.effects), pins(call.effects))) return false;
    }
  }
  return true;
}

/** Rejects a change to a task that is not in the proposal, or that was edited since the proposal. */
function keepTo(proposal: Proposal, { principal }: RunningTurn): (changes: readonly Change[]) => void {
  const effects = proposal.calls.flatMap((call) => call.effects);
  const allowed = new Set(effects.map(({ action, taskId }) => `${action} ${taskId}`));
  // An undo may change one task several times, starting from the first of these versions.
  const versions = new Map(effects.toReversed().map(({ taskId, version }) => [taskId, version]));
  return (changes) => {
    for (const change of changes) {
      const { action, taskId, version } = effectOf(change, principal);
      const hasMovedOn = version !== null && version !== versions.get(taskId);
      if (hasMovedOn || !allowed.has(`${action} ${taskId}`)) throw confirmationOutdated();
      if (change.task) versions.set(change.task.id, change.task.version);
    }
  };
}

function failuresOf({ result }: Call): string[] {
  const failures = isFailure(result) ? [result] : ((result as BatchResult).failed ?? []);
  return failures.map(({ message }) => message);
}

/** Runs the approved calls without a model, so nothing can be added to them. */
export async function carryOut(turn: RunningTurn, proposal: Proposal, services: Services): Promise<void> {
  const context = await toolContextFor(turn, services, Temporal.Instant.from(proposal.at), keepTo(proposal, turn));
  const calls = proposal.calls.map((call) => ({ name: call.name, arguments: call.arguments }));
  const step = await runStep(turn, { text: '', calls }, (call) => callTool(call, context));
  const changes = await services.tasks.changesIn(turn.principal, [turn.id]);
  sayParagraph(turn, tellOf(changes.get(turn.id) ?? []) || 'Nothing was changed.');
  sayParagraph(turn, escapeMarkdown([...new Set(step.calls.flatMap(failuresOf))].join(' ')));
}
