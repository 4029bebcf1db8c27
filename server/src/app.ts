import { once } from 'node:events';
import type { Server } from 'node:http';
import { join } from 'node:path';
import { sql } from 'kysely';
import type { Logger } from 'pino';
import { createCalDav } from './caldav/caldav.ts';
import { createChat } from './chat/chat.ts';
import { createDictation } from './chat/dictation.ts';
import type { Settings } from './config/settings.ts';
import type { ShowUpgrade } from './db/migrate.ts';
import { openStorage } from './db/storage.ts';
import type { Feature, Route } from './http/route.ts';
import { createHttpServer } from './http/server.ts';
import { healthRoutes, openApiRoute } from './http/system-routes.ts';
import { createIdentity, type Identity } from './identity/identity.ts';
import { serializeError } from './lib/errors.ts';
import { createOutboundClient } from './lib/outbound.ts';
import { packageRoot, version } from './lib/package-info.ts';
import { createMcp } from './mcp/routes.ts';
import { createNotifications } from './notifications/notifications.ts';
import { createSearch } from './search/search.ts';
import type { TaskService } from './tasks/service.ts';
import { createTasks } from './tasks/tasks.ts';
import { startTelemetry } from './telemetry/start.ts';
import { createTransfer } from './transfer/transfer.ts';
import { createWebhooks } from './webhooks/webhooks.ts';

const drainMs = 10_000;

export interface Remit {
  routes: readonly Route[];
  identity: Identity;
  tasks: TaskService;
  stop(): Promise<void>;
}

/** Stops accepting connections, and gives open ones some time to finish. */
async function drain(server: Server, features: readonly Feature[]): Promise<void> {
  const closed = new Promise((resolve) => server.close(resolve));
  const deadline = setTimeout(() => server.closeAllConnections(), drainMs);
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  try {
    for (const feature of features.toReversed()) await feature.stop?.();
  } finally {
    await closed;
    clearTimeout(deadline);
    clearInterval(sweep);
  }
}

/** Wires the whole server together, and resolves once it listens. Keycloak need not be up yet. */
export async function startRemit(settings: Settings, logger: Logger, showUpgrade?: ShowUpgrade): Promise<Remit> {
  await using opened = new AsyncDisposableStack();
  const log = logger.child({}, { serializers: { err: serializeError } });
  const telemetry = await startTelemetry(settings, log);
  opened.defer(telemetry.stop);
  const storage = await openStorage(
    settings.DATABASE_URL,
    settings.TASKS_DATABASE_URL,
    log,
    telemetry.queries,
    showUpgrade,
  );
  opened.defer(storage.close);

  const identity = createIdentity({ settings, log, storage });
  telemetry.watchRevocationLag(identity.revocationLagMs);
  const tasks = createTasks({ storage, directory: identity.directory });
  const search = createSearch({ settings, log, storage, tasks: tasks.service, feed: tasks.feed });
  const forTools = { settings, log, telemetry, tasks: tasks.service, search: search.service };
  const chat = createChat({ ...forTools, storage, identity, embedder: search.embedder });
  const mcp = createMcp({ ...forTools, directory: identity.directory });
  const dictation = createDictation({ settings, log });
  const outbound = createOutboundClient(settings.OUTBOUND_ALLOW);
  const notifications = createNotifications({
    settings,
    log,
    storage,
    outbound,
    directory: identity.directory,
    tasks: tasks.service,
  });
  const webhooks = createWebhooks({
    publicUrl: settings.PUBLIC_URL,
    log,
    storage,
    identity,
    outbound,
    feed: tasks.feed,
    journal: tasks.journal,
    inbox: notifications.inbox,
  });
  const { gate } = identity;
  const calDav = createCalDav({
    publicUrl: settings.PUBLIC_URL,
    log,
    storage,
    gate,
    feed: tasks.feed,
    calendar: tasks.calendar,
  });
  const transfer = createTransfer({
    publicUrl: settings.PUBLIC_URL,
    audit: identity.audit,
    identity: identity.personalData,
    tasks: tasks.service,
    search: search.service,
    conversations: chat.conversations,
    notifications: notifications.personalData,
    calDav: calDav.personalData,
    webhooks: webhooks.personalData,
  });
  const features: Feature[] = [
    identity,
    tasks,
    search,
    chat,
    dictation,
    mcp,
    notifications,
    webhooks,
    calDav,
    transfer,
  ];

  const routes = [
    ...features.flatMap((feature) => feature.routes),
    ...healthRoutes({
      database: () => sql`select 1`.execute(storage.main),
      ...Object.fromEntries(features.flatMap((feature) => Object.entries(feature.dependencies ?? {}))),
    }),
  ];
  routes.push(openApiRoute(routes, { version, securitySchemes: identity.securitySchemes }));
  const webAppFolder = join(packageRoot, 'web', 'dist');
  const server = createHttpServer({ settings, log, telemetry, routes, gate, calDav: calDav.middleware, webAppFolder });
  opened.defer(() => drain(server, features));

  for (const feature of features) await feature.start?.();
  await once(server.listen(settings.PORT, settings.HOST), 'listening');
  const running = opened.move();
  return { routes, identity, tasks: tasks.service, stop: () => running.disposeAsync() };
}
