import { msg } from '../../../core/src/i18n/message.ts';
import { runOnSchedule } from '../db/jobs.ts';
import type { Storage } from '../db/storage.ts';
import type { Feature } from '../http/route.ts';
import type { Identity } from '../identity/identity.ts';
import { runOnDemand } from '../notifications/job.ts';
import type { WebhookData } from '../transfer/personal-data.ts';
import { dropOldDeliveries } from './deliveries.ts';
import type { WebhookDeps } from './deps.ts';
import { webhookJob } from './job.ts';
import { webhookRoutes } from './routes.ts';
import { Subscriptions } from './subscriptions.ts';
import type { WebhookTables } from './tables.ts';

interface Deps extends Omit<WebhookDeps, 'db' | 'directory'> {
  storage: Storage;
  identity: Pick<Identity, 'directory' | 'audit' | 'rateLimit'>;
}

export function createWebhooks({ storage, identity, ...others }: Deps): Feature & { personalData: WebhookData } {
  const db = storage.main.$extendTables<WebhookTables>();
  const deps = { ...others, db, directory: identity.directory };
  const subscriptions = new Subscriptions(deps, identity.audit);
  const limitRate = identity.rateLimit({ name: 'webhooks', count: 30, seconds: 60, what: msg('deliveries by hand') });
  let stopJob: (() => Promise<void>) | undefined;
  return {
    routes: webhookRoutes(deps, subscriptions, limitRate),
    personalData: {
      export: (principal) => subscriptions.ownedBy(principal),
      erase: (personId) => subscriptions.erase(personId),
    },
    async start() {
      stopJob = await runOnDemand(storage.jobs, webhookJob(deps), deps.log);
      await runOnSchedule(storage.jobs, 'old-webhook-deliveries', '23 * * * *', () => dropOldDeliveries(db));
    },
    stop: async () => stopJob?.(),
  };
}
