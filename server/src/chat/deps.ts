import type { Logger } from 'pino';
import type { Model } from '../agent/models/model.ts';
import type { ScreenMessage } from '../agent/safety/screen.ts';
import type { AgentDeps } from '../agent/turn.ts';
import type { RateLimit } from '../identity/rate-limits.ts';
import type { FileStore } from './file-store.ts';
import type { RunningTurns } from './running-turns.ts';
import type { ThreadStore } from './thread-store.ts';
import type { TurnStore } from './turn-store.ts';
import type { UsageStore } from './usage.ts';

export interface ChatDeps extends AgentDeps {
  model: Model;
  screen: ScreenMessage;
  limitRate: RateLimit;
  threads: ThreadStore;
  turns: TurnStore;
  files: FileStore;
  running: RunningTurns;
  usage: UsageStore;
  turnSeconds: number;
  log: Logger;
}
