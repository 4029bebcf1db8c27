import type { Job } from '../job.ts';
import { type DeliveryDeps, deliver } from './deliver.ts';
import { claimDelivery, dueByOrigin, settleDelivery } from './deliveries.ts';

const sendersPerService = 8;

/** Each push service has senders of its own, and a run does not wait for them, so a dead service delays no other. */
export function pushJob(deps: DeliveryDeps): Job {
  const { db, log } = deps;
  const senders = new Map<Promise<void>, string>();

  async function sendAll(origin: string, stopping: AbortSignal): Promise<void> {
    while (!stopping.aborted) {
      const delivery = await claimDelivery(db, origin);
      if (!delivery) return;
      await settleDelivery(db, delivery, await deliver(deps, delivery, stopping));
    }
  }

  /** The origin of each sender that should be started. */
  async function missingSenders(): Promise<string[]> {
    const due = await dueByOrigin(db);
    const running = Map.groupBy(senders.values(), (origin) => origin);
    return due.flatMap(({ origin, count }) => {
      const free = sendersPerService - (running.get(origin)?.length ?? 0);
      return Array.from({ length: Math.min(count, free) }, () => origin);
    });
  }

  return {
    name: 'push',
    hasWork: async () => (await missingSenders()).length > 0,
    async run(stopping) {
      for (const origin of await missingSenders()) {
        const sender: Promise<void> = sendAll(origin, stopping)
          .catch((err) => log.warn({ err }, 'The push job will be tried again'))
          .finally(() => senders.delete(sender));
        senders.set(sender, origin);
      }
    },
    idle: () => Promise.all(senders.keys()),
  };
}
