import type { LiveEvent } from '../../../core/src/api/schemas/tasks.ts';
import type { Bus, Topic } from '../db/bus.ts';
import { chunksOf } from './store/bulk.ts';

type Changed = Omit<Extract<LiveEvent, { type: 'changed' }>, 'type'>;
type Undoing = Omit<Extract<LiveEvent, { type: 'undoing' }>, 'type'>;

/** These limits keep a message under the bus's maximum size. */
export const maxListedTasks = 100;
const maxListedSpaces = 50;

export interface Subscriber {
  spaceIds: readonly string[];
  send(event: LiveEvent): void;
  close(): void;
}

/** Tells the clients of every replica what to read again. Events carry ids, never text. */
export class LiveUpdates {
  readonly #topic: Topic<Changed>;
  readonly #undoTopic: Topic<Undoing & { spaceId: string }>;
  readonly #subscribersBySpace = new Map<string, Set<Subscriber>>();

  constructor(bus: Bus) {
    this.#topic = bus.topic('tasks');
    this.#topic.subscribe((changed) => this.#deliver(changed));
    this.#undoTopic = bus.topic('undoing');
    this.#undoTopic.subscribe(({ spaceId, ...progress }) => {
      for (const subscriber of this.#subscribersOf([spaceId])) subscriber.send({ type: 'undoing', ...progress });
    });
    bus.onGap(() => {
      for (const subscriber of this.#subscribersOf(this.#subscribersBySpace.keys())) subscriber.send({ type: 'ready' });
    });
  }

  announce(spaceIds: readonly string[], taskIds: number[] | null): void {
    for (const some of chunksOf(spaceIds, maxListedSpaces)) {
      this.#topic.publish({ spaceIds: some, taskIds: taskIds && taskIds.length <= maxListedTasks ? taskIds : null });
    }
  }

  /** Only its owner follows a personal space, so only they are told. */
  announceUndo(personalSpaceId: string, progress: Undoing): void {
    this.#undoTopic.publish({ spaceId: personalSpaceId, ...progress });
  }

  subscribe(subscriber: Subscriber, until: AbortSignal): void {
    if (until.aborted) return;
    for (const spaceId of subscriber.spaceIds) this.#subscribersBySpace.getOrInsert(spaceId, new Set()).add(subscriber);
    until.addEventListener('abort', () => this.#forget(subscriber));
    subscriber.send({ type: 'ready' });
  }

  /** For the server's own followers, which hear of every space. */
  onChange(listener: (spaceIds: readonly string[]) => void): void {
    this.#topic.subscribe(({ spaceIds }) => listener(spaceIds));
  }

  closeAll(): void {
    for (const subscriber of this.#subscribersOf(this.#subscribersBySpace.keys())) subscriber.close();
  }

  #forget(subscriber: Subscriber): void {
    for (const spaceId of subscriber.spaceIds) {
      const subscribers = this.#subscribersBySpace.get(spaceId);
      subscribers?.delete(subscriber);
      if (subscribers?.size === 0) this.#subscribersBySpace.delete(spaceId);
    }
  }

  #subscribersOf(spaceIds: Iterable<string>): Set<Subscriber> {
    return new Set([...spaceIds].flatMap((spaceId) => [...(this.#subscribersBySpace.get(spaceId) ?? [])]));
  }

  #deliver({ spaceIds, taskIds }: Changed): void {
    for (const subscriber of this.#subscribersOf(spaceIds)) {
      const visible = spaceIds.filter((spaceId) => subscriber.spaceIds.includes(spaceId));
      subscriber.send({
        type: 'changed',
        spaceIds: visible,
        taskIds: visible.length === spaceIds.length ? taskIds : null,
      });
    }
  }
}
