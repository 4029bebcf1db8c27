import type { Middleware } from 'koa';
import type { LogEvent } from 'kysely';

type CountTokens = (usage: { inputTokens: number; outputTokens: number }) => void;

/** Hooks for traces and metrics. No user-written text passes through them. */
export interface Telemetry {
  /** Goes outside all other middleware. */
  request?: Middleware;
  /** Makes the listener for one database's statements. */
  queries?(system: 'postgres' | 'sqlserver'): (event: LogEvent) => void;
  turn<Result extends { threadId: string }>(work: () => Promise<Result>): Promise<Result>;
  modelCall<Result>(
    model: { kind: 'model' | 'interpreter'; name: string },
    work: (countTokens: CountTokens) => Promise<Result>,
  ): Promise<Result>;
  /** `name` is undefined for an unknown tool, since a model may invent any name. */
  toolCall(name: string | undefined, work: () => Promise<object>): Promise<object>;
  specialist(name: string, work: () => Promise<object>): Promise<object>;
  watchRevocationLag(readMs: () => number | undefined): void;
  stop(): Promise<void>;
}

export const noTelemetry: Telemetry = {
  turn: (work) => work(),
  modelCall: (_model, work) => work(() => {}),
  toolCall: (_name, work) => work(),
  specialist: (_name, work) => work(),
  watchRevocationLag() {},
  async stop() {},
};
