import { AppError } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Reply } from '../../../core/src/api/schemas/chat.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { runAgentLoop } from '../agent/loop.ts';
import { ModelError, tokenBudgetSpent } from '../agent/models/errors.ts';
import type { RunningTurn, TurnObserver, TurnOutcome } from '../agent/turn.ts';
import { toAppError } from '../lib/errors.ts';
import { translatorFor } from '../lib/i18n.ts';
import { type Claim, claimTurn } from './claim.ts';
import { type Decision, decide, decideFromMessage, decisionIn } from './confirmations.ts';
import type { ChatDeps } from './deps.ts';
import { toReply } from './present.ts';
import { endUnfinishedTurn } from './recovery.ts';
import { threadLostError } from './running-turns.ts';
import type { TurnRow } from './tables.ts';
import type { NewTurn } from './turn-store.ts';
import { TurnMeter } from './usage.ts';

const historyTurns = 12;

export interface TurnRequest extends Omit<NewTurn, 'personId'> {
  principal: Principal;
  fileIds?: readonly string[];
  decision?: Decision;
  stop?: AbortSignal;
  observer?: TurnObserver & { started(threadId: string, turnId: string): void };
}

/** An error from a turn that was stored anyway, because it had already changed something. */
export class PartialTurnError extends AppError {
  constructor(error: AppError, { id, thread_id }: TurnRow) {
    const options = { ...error, cause: error.cause, details: { threadId: thread_id, messageId: id } };
    super(
      error.kind,
      error.code,
      msg('{reason} The conversation shows what was done first.', { reason: error.wording ?? error.message }),
      options,
    );
  }
}

/** Aborts the turn if the caller stops it or loses access. */
function watchCaller({ principal, stop }: TurnRequest, control: AbortController, { directory }: ChatDeps): void {
  const revoked = directory.watch(principal, control.signal, { pastExpiry: true });
  const stopped = (): void => control.abort(new AppError('stopped', 'Stopped', msg('The turn was stopped.')));
  if (stop?.aborted) stopped();
  stop?.addEventListener('abort', stopped);
  revoked.addEventListener('abort', () => {
    const lost = new AppError('forbidden', 'AccessChanged', msg('Your access has changed. Send the message again.'));
    control.abort(revoked.reason instanceof AppError ? revoked.reason : lost);
  });
}

async function respond(
  turn: RunningTurn,
  { row, wasQueued }: Claim,
  request: TurnRequest,
  deps: ChatDeps,
): Promise<TurnOutcome> {
  const { model, turns, usage } = deps;
  const [earlier, tokensLeft] = await Promise.all([
    turns.between(row.thread_id, row.position - historyTurns, row.position),
    model.kind === 'model' ? usage.tokensLeft(row.person_id) : Number.POSITIVE_INFINITY,
  ]);
  turn.earlier = earlier;
  Object.assign(turn.taint, earlier.at(-1)?.exposure);
  if (request.decision) return decide(turn, request.decision, deps);

  if (request.fileIds?.length) {
    turn.files = await deps.files.giveTo(row, request.fileIds);
    Object.assign(turn.taint, { file: true, othersWords: true });
  }

  // A queued message was sent before the previous turn's question was shown, so it cannot answer it.
  const decision =
    wasQueued || turn.files
      ? undefined
      : decisionIn(turn.message, earlier.at(-1), translatorFor(turn.principal.person.locale));
  if (!decision && tokensLeft <= 0) throw tokenBudgetSpent();
  request.observer?.started(row.thread_id, row.id);
  return decision ? decideFromMessage(turn, decision, deps) : runAgentLoop(turn, model, deps);
}

/** Stores a turn that was stopped or has written. Discards any other, so that its message can be resent. */
async function closeFailedTurn(turn: RunningTurn, row: TurnRow, failure: AppError, deps: ChatDeps): Promise<AppError> {
  const ending = failure.kind === 'unavailable' ? 'interrupted' : 'failed';
  try {
    if (failure.code === 'Stopped') await endUnfinishedTurn(turn, 'stopped', turn.principal, deps);
    else if (!turn.mayHaveWritten) await deps.turns.discard(turn.id);
    else await endUnfinishedTurn({ ...turn, reply: '' }, ending, turn.principal, deps);
  } catch (error) {
    deps.log.warn({ error: toAppError(error).code }, 'A turn could not be closed. It is repaired once its lease ends');
  }
  return turn.mayHaveWritten ? new PartialTurnError(failure, row) : failure;
}

async function runClaimed(
  claim: Claim,
  request: TurnRequest,
  control: AbortController,
  deps: ChatDeps,
): Promise<TurnRow> {
  const { turns, usage, turnSeconds, log } = deps;
  const { row } = claim;
  const meter = new TurnMeter(usage, row.person_id);
  const turn: RunningTurn = {
    id: row.id,
    message: row.message,
    principal: request.principal,
    earlier: [],
    steps: [],
    reply: '',
    listing: { taskIds: [] },
    taint: { personalTasks: false, othersWords: false },
    meter,
    mayHaveWritten: false,
    signal: control.signal,
    observer: request.observer ?? {},
    openFile: (id) => deps.files.open(row.thread_id, id),
    async checkpoint() {
      if (!(await turns.checkpoint(turn))) throw threadLostError();
    },
  };
  deps.running.keepLease(control, row.id);
  const timeLimit = setTimeout(() => {
    control.abort(
      new ModelError(
        'ModelTimedOut',
        msg('The model passed the limit of {seconds} seconds for one message.', { seconds: turnSeconds }),
      ),
    );
  }, turnSeconds * 1000);

  try {
    const outcome = await respond(turn, claim, request, deps);
    const ended = await turns.end({ ...turn, ...outcome });
    if (!ended) throw threadLostError();
    return ended;
  } catch (error) {
    throw await closeFailedTurn(turn, row, toAppError(error), deps);
  } finally {
    clearTimeout(timeLimit);
    await meter.settle().catch((err) => log.warn({ err }, "A turn's usage was not recorded"));
  }
}

/** The entry point for every turn: sent, streamed or a confirmation decision. */
export function runTurn(request: TurnRequest, deps: ChatDeps): Promise<Reply> {
  const { principal, message, decision } = request;
  const personId = principal.person.id;
  return deps.telemetry.turn(() =>
    deps.running.run(async (control) => {
      watchCaller(request, control, deps);
      await deps.limitRate(personId);
      if (!decision) await deps.screen(message);
      const claim = await claimTurn({ ...request, personId }, principal, control.signal, deps);
      const ended = claim.row.ending ? claim.row : await runClaimed(claim, request, control, deps);
      return toReply(ended, principal, deps);
    }),
  );
}
