import type { Job } from '../notifications/job.ts';
import { claimDelivery, webhooksWithDueDeliveries } from './deliveries.ts';
import type { WebhookDeps } from './deps.ts';
import { followSpace, spacesAhead } from './follow.ts';
import { sendClaimed } from './send.ts';

const maxRunMs = 30_000;

/** Each webhook has a sender of its own, and a run does not wait for it, so a dead receiver delays no other. */
export function webhookJob(deps: WebhookDeps): Job {
  const { db, log } = deps;
  const senders = new Map<string, Promise<void>>();

  async function sendAll(webhookId: string, stopping: AbortSignal): Promise<void> {
    while (!stopping.aborted) {
      const delivery = await claimDelivery(db, webhookId);
      if (!delivery) return;
      await sendClaimed(deps, delivery, stopping);
    }
  }

  async function withoutSender(): Promise<string[]> {
    return (await webhooksWithDueDeliveries(db)).filter((id) => !senders.has(id));
  }

  async function startSenders(stopping: AbortSignal): Promise<void> {
    for (const id of await withoutSender()) {
      const sender = sendAll(id, stopping)
        .catch((err) => log.warn({ err, webhook: id }, 'A webhook will be tried again'))
        .finally(() => senders.delete(id));
      senders.set(id, sender);
    }
  }

  return {
    name: 'webhooks',
    hasWork: async () => (await spacesAhead(deps)).size > 0 || (await withoutSender()).length > 0,
    // The spaces take turns, so that a large import in one does not hold up the others.
    async run(stopping) {
      await startSenders(stopping);
      for (const deadline = Date.now() + maxRunMs; !stopping.aborted && Date.now() < deadline; ) {
        const ahead = await spacesAhead(deps);
        if (ahead.size === 0) return;
        for (const [spaceId, position] of ahead) await followSpace(deps, spaceId, position);
        await startSenders(stopping);
      }
    },
    idle: () => Promise.all(senders.values()),
  };
}
