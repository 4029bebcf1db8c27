import { AppError } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Reply } from '../../../core/src/api/schemas/chat.ts';
import { answer } from '../agent/loop.ts';
import { ModelError, tokenBudgetSpent } from '../agent/models/failures.ts';
import type { RunningTurn, TurnObserver, TurnOutcome } from '../agent/turn.ts';
import { toAppError } from '../lib/errors.ts';
import { type Claim, claimTurn } from './claim.ts';
import { type Decision, decide, decideInWords, decisionIn } from './confirmations.ts';
import { TurnMeter } from './meter.ts';
import type { ChatParts } from './parts.ts';
import { toReply } from './present.ts';
import { endEarly } from './repair.ts';
import { threadLost } from './running-turns.ts';
import type { TurnRow } from './tables.ts';
import type { NewTurn } from './turn-store.ts';

const turnsRemembered = 12;

export interface TurnRequest extends Omit<NewTurn, 'personId'> {
  principal: Principal;
  decision?: Decision;
  stop?: AbortSignal;
  observer?: TurnObserver & { started(threadId: string, turnId: string): void };
}

/** An error from a turn that was stored anyway, because it had already changed something. */
export class PartlyDone extends AppError {
  constructor(error: AppError, { id, thread_id }: TurnRow) {
    const options = { ...error, cause: error.cause, details: { threadId: thread_id, messageId: id } };
    super(error.kind, error.code, `${error.message} The conversation shows what was done first.`, options);
  }
}

/** Aborts the turn if the caller stops it or loses access. */
function watchCaller({ principal, stop }: TurnRequest, control: AbortController, { directory }: ChatParts): void {
  const revoked = directory.watch(principal, control.signal, { pastExpiry: true });
  const stopped = (): void => control.abort(new AppError('stopped', 'Stopped', 'The turn was stopped.'));
  if (stop?.aborted) stopped();
  stop?.addEventListener('abort', stopped);
  revoked.addEventListener('abort', () => {
    const lost = new AppError('forbidden', 'AccessChanged', 'Your access has changed. Send the message again.');
    control.abort(revoked.reason instanceof AppError ? revoked.reason : lost);
  });
}

async function converse(
  turn: RunningTurn,
  { row, wasQueued }: Claim,
  request: TurnRequest,
  parts: ChatParts,
): Promise<TurnOutcome> {
  const { model, turns, usage } = parts;
  const [earlier, tokensLeft] = await Promise.all([
    turns.between(row.thread_id, row.position - turnsRemembered, row.position),
    model.kind === 'model' ? usage.tokensLeft(row.person_id) : Number.POSITIVE_INFINITY,
  ]);
  turn.earlier = earlier;
  Object.assign(turn.exposure, earlier.at(-1)?.exposure);
  if (request.decision) return decide(turn, request.decision, parts);

  // A queued message was sent before the previous turn's question was shown, so it cannot answer it.
  const decision = wasQueued ? undefined : decisionIn(turn.message, earlier.at(-1));
  if (!decision && tokensLeft <= 0) throw tokenBudgetSpent();
  request.observer?.started(row.thread_id, row.id);
  return decision ? decideInWords(turn, decision, parts) : answer(turn, model, parts);
}

/** Stores a turn that was stopped or has written. Discards any other, so that its message can be resent. */
async function abandon(turn: RunningTurn, row: TurnRow, failure: AppError, parts: ChatParts): Promise<AppError> {
  try {
    if (failure.code === 'Stopped') await endEarly(turn, 'stopped', turn.principal, parts);
    else if (!turn.mayHaveWritten) await parts.turns.discard(turn.id);
    else
      await endEarly(
        { ...turn, reply: '' },
        failure.kind === 'unavailable' ? 'interrupted' : 'failed',
        turn.principal,
        parts,
      );
  } catch (error) {
    parts.log.warn({ error: toAppError(error).code }, 'A turn could not be closed. It is repaired once its lease ends');
  }
  return turn.mayHaveWritten ? new PartlyDone(failure, row) : failure;
}

async function run(claim: Claim, request: TurnRequest, control: AbortController, parts: ChatParts): Promise<TurnRow> {
  const { turns, usage, turnSeconds, log } = parts;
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
    exposure: { personalTasks: false, othersWords: false },
    meter,
    mayHaveWritten: false,
    signal: control.signal,
    observer: request.observer ?? {},
    async checkpoint() {
      if (!(await turns.checkpoint(turn))) throw threadLost();
    },
  };
  parts.running.keepLease(control, row.id);
  const timeLimit = setTimeout(() => {
    control.abort(
      new ModelError('ModelTimedOut', `The model passed the limit of ${turnSeconds} seconds for one message.`),
    );
  }, turnSeconds * 1000);

  try {
    const outcome = await converse(turn, claim, request, parts);
    const ended = await turns.end({ ...turn, ...outcome });
    if (!ended) throw threadLost();
    return ended;
  } catch (error) {
    throw await abandon(turn, row, toAppError(error), parts);
  } finally {
    clearTimeout(timeLimit);
    await meter.settle().catch((err) => log.warn({ err }, "A turn's usage was not recorded"));
  }
}

/** The entry point for every turn: sent, streamed or a confirmation decision. */
export function takeTurn(request: TurnRequest, parts: ChatParts): Promise<Reply> {
  const { principal, message, decision } = request;
  const personId = principal.person.id;
  return parts.telemetry.turn(() =>
    parts.running.run(async (control) => {
      watchCaller(request, control, parts);
      await parts.limitRate(personId);
      if (!decision) await parts.screen(message);
      const claim = await claimTurn({ ...request, personId }, principal, control.signal, parts);
      const ended = claim.row.ending ? claim.row : await run(claim, request, control, parts);
      return toReply(ended, principal, parts);
    }),
  );
}
