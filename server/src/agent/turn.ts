import { randomBytes } from 'node:crypto';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Directory } from '../identity/directory.ts';
import type { SearchService } from '../search/search.ts';
import type { TaskService, WriteOptions } from '../tasks/service.ts';
import type { Telemetry } from '../telemetry/telemetry.ts';
import { toolNamed } from '../tools/registry.ts';
import type { Taint } from '../tools/taint.ts';
import type { FileName, Notes, RequestedCall, Specialist, ToolContext, ToolFailure } from '../tools/tool.ts';
import type { VersionedEffect } from './confirmation-policy.ts';
import type { Call, Step, Turn } from './conversation.ts';
import type { ModelResponse, TokenUsage } from './models/model.ts';

export interface HeldCall extends Pick<Call, 'name' | 'arguments'> {
  effects: VersionedEffect[];
}

/** Tool calls that await approval, with the exact effects of each. */
export interface Proposal {
  /** When it was made, so that "tomorrow" means the same day once it is approved. */
  at: string;
  calls: HeldCall[];
  /** The files that its new tasks came from. */
  files?: FileName[];
}

export interface TurnObserver {
  text?(delta: string): void;
  call?(call: RequestedCall): void;
  result?(call: Call): void;
  specialist?(name: Specialist, isWorking: boolean): void;
}

export interface Meter {
  readonly spent: TokenUsage & { modelCalls: number };
  /** Reserves tokens for a model call. Throws if the daily budget is already spent. */
  reserve(estimate: number): Promise<void>;
}

/** A turn in progress. It is mutated as it runs, so that an early end can still record what it did. */
export interface RunningTurn extends Turn {
  principal: Principal;
  earlier: readonly Turn[];
  taint: Taint;
  meter: Meter;
  /** False only if it has certainly written nothing. */
  mayHaveWritten: boolean;
  signal: AbortSignal;
  observer: TurnObserver;
  /** Saves the steps so far. Throws if the turn has lost its lease on the thread. */
  checkpoint(): Promise<void>;
  openFile(id: string): Promise<Notes>;
}

export interface TurnOutcome {
  ending: 'answered' | 'limited';
  suggestions: string[];
  proposal?: Proposal;
}

export interface AgentDeps {
  tasks: TaskService;
  search: SearchService;
  directory: Directory;
  telemetry: Telemetry;
}

const interrupted: ToolFailure = {
  error: 'Interrupted',
  message: 'The turn ended before this call reported back. The reply that follows says what was done.',
};

export function appendText(turn: RunningTurn, delta: string): void {
  if (!delta) return;
  turn.reply += delta;
  turn.observer.text?.(delta);
}

export function appendParagraph(turn: RunningTurn, text: string): void {
  if (text) appendText(turn, turn.reply ? `\n\n${text}` : text);
}

/** Nine alphanumeric characters, as the strictest provider requires. */
function newCallId(): string {
  return randomBytes(5).toString('hex').slice(1);
}

function isWrite({ name }: Pick<Call, 'name'>): boolean {
  return toolNamed(name)?.needs === 'tasks:write';
}

/** The latest turn with changes not yet undone. Turns that only undid are skipped, so each undo goes further back. */
async function batchToUndo({ principal, earlier }: RunningTurn, tasks: TaskService): Promise<string | undefined> {
  const candidates = earlier
    .filter(({ steps }) => {
      const calls = steps.flatMap((step) => step.calls);
      return calls.some((call) => isWrite(call) && call.name !== 'undo_change');
    })
    .map(({ id }) => id);
  const changes = await tasks.changesIn(principal, candidates);
  return candidates.findLast((id) => changes.get(id)?.some(({ undone }) => !undone));
}

/** The turn's id is the batch id of all its writes, so receipts, undo and recovery can find them. */
export async function toolContextFor(
  turn: RunningTurn,
  { tasks, search, directory, telemetry }: AgentDeps,
  now: Temporal.Instant,
  review: NonNullable<WriteOptions['review']>,
): Promise<ToolContext> {
  const { id, principal, taint, signal } = turn;
  return {
    principal,
    tasks,
    search,
    directory,
    telemetry,
    now,
    taint,
    projects: principal.rights.includes('tasks:read') ? await tasks.projects(principal) : [],
    openFile: turn.openFile,
    batchToUndo: () => batchToUndo(turn, tasks),
    write: {
      via: 'agent',
      batchId: id,
      review(changes) {
        // Checked just before the commit, so a user who lost a right during the turn writes nothing more.
        signal.throwIfAborted();
        review(changes);
        turn.mayHaveWritten = true;
      },
    },
  };
}

/** Runs calls in order. A write is saved as interrupted before it starts, so that a crash leaves a record. */
export async function runToolCalls(
  turn: RunningTurn,
  { text, calls, replay }: ModelResponse,
  run: (call: RequestedCall) => Promise<object>,
): Promise<Step> {
  const step: Step = { text, calls: [], replay };
  for (const requested of calls) {
    turn.signal.throwIfAborted();
    const isIdUsable = requested.id && !step.calls.some(({ id }) => id === requested.id);
    const id = (isIdUsable && requested.id) || newCallId();
    const call: Call = { ...requested, id, result: interrupted, at: new Date().toISOString() };
    if (step.calls.push(call) === 1) turn.steps.push(step);
    turn.observer.call?.(call);
    if (isWrite(call)) await turn.checkpoint();
    call.result = await run(call);
    turn.observer.result?.(call);
  }
  return step;
}
