import type { Logger } from 'pino';
import { msg } from '../../../core/src/i18n/message.ts';
import type { Model } from '../agent/models/model.ts';
import { createOpenAiModel } from '../agent/models/openai-model.ts';
import { providerFrom } from '../agent/models/provider.ts';
import { createScreen } from '../agent/safety/screen.ts';
import type { AgentSettings } from '../config/agent.ts';
import { runOnSchedule } from '../db/jobs.ts';
import type { Storage } from '../db/storage.ts';
import type { Feature } from '../http/route.ts';
import type { Identity } from '../identity/identity.ts';
import type { Embedder } from '../inference/embedder.ts';
import { FileReader } from '../inference/file-reader.ts';
import { createInterpreter } from '../interpreter/interpreter.ts';
import type { SearchService } from '../search/search.ts';
import type { TaskService } from '../tasks/service.ts';
import type { Telemetry } from '../telemetry/telemetry.ts';
import { type Conversations, createConversations } from './conversations.ts';
import type { ChatDeps } from './deps.ts';
import { FileStore } from './file-store.ts';
import { chatRoutes } from './routes.ts';
import { RunningTurns } from './running-turns.ts';
import type { ChatTables } from './tables.ts';
import { ThreadStore } from './thread-store.ts';
import { TurnStore } from './turn-store.ts';
import { UsageStore } from './usage.ts';

export interface Chat extends Feature {
  conversations: Conversations;
}

interface ChatOptions {
  settings: AgentSettings & { FILE_TEXT: boolean };
  log: Logger;
  telemetry: Telemetry;
  storage: Storage;
  identity: Pick<Identity, 'directory' | 'rateLimit'>;
  tasks: TaskService;
  search: SearchService;
  embedder?: Embedder;
}

export function chooseModel(settings: AgentSettings, embedder?: Embedder): Model {
  const provider = providerFrom(settings);
  return provider ? createOpenAiModel(provider, settings) : createInterpreter(embedder);
}

export function createChat({
  settings,
  log,
  telemetry,
  storage,
  identity,
  tasks,
  search,
  embedder,
}: ChatOptions): Chat {
  const db = storage.main.$extendTables<ChatTables>();
  const turns = new TurnStore(db);
  const running = new RunningTurns(turns);
  const fileReader = settings.FILE_TEXT ? new FileReader() : undefined;
  const deps: ChatDeps = {
    tasks,
    search,
    directory: identity.directory,
    model: chooseModel(settings, embedder),
    screen: createScreen(settings, log),
    limitRate: identity.rateLimit({ name: 'chat', count: 30, seconds: 60, what: msg('chat messages') }),
    threads: new ThreadStore(db),
    turns,
    files: new FileStore(db, fileReader),
    running,
    usage: new UsageStore(db, settings.DAILY_TOKEN_BUDGET),
    turnSeconds: settings.TURN_TIMEOUT_SECONDS,
    log,
    telemetry,
  };
  return {
    routes: chatRoutes(deps),
    conversations: createConversations(db, turns),
    async start() {
      running.start(log);
      await runOnSchedule(storage.jobs, 'unused-threads', '27 3 * * *', async () => {
        await deps.threads.removeUnused();
        await deps.files.removeUnsent();
      });
    },
    async stop() {
      await running.stop();
      fileReader?.stop();
    },
  };
}
