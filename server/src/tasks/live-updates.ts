import type { LiveEvent } from '../../../core/src/api/schemas/tasks.ts';
import type { Bus, Topic } from '../db/bus.ts';
import { chunksOf } from './store/bulk.ts';

type Changed = Omit<Extract<LiveEvent, { type: 'changed' }>, 'type'>;

/** Together they keep a message within what the bus carries. */
export const maxListedTasks = 100;
const maxListedSpaces = 50;

export interface Follower {
  spaceIds: readonly string[];
  send(event: LiveEvent): void;
  close(): void;
}

/** Tells the clients of every replica what to read again. Events carry ids, never text. */
export class LiveUpdates {
  readonly #topic: Topic<Changed>;
  readonly #followersBySpace = new Map<string, Set<Follower>>();

  constructor(bus: Bus) {
    this.#topic = bus.topic('tasks');
    this.#topic.subscribe((changed) => this.#deliver(changed));
    bus.onGap(() => {
      for (const follower of this.#followersOf(this.#followersBySpace.keys())) follower.send({ type: 'ready' });
    });
  }

  announce(spaceIds: readonly string[], taskIds: number[] | null): void {
    for (const some of chunksOf(spaceIds, maxListedSpaces)) {
      this.#topic.publish({ spaceIds: some, taskIds: taskIds && taskIds.length <= maxListedTasks ? taskIds : null });
    }
  }

  follow(follower: Follower, until: AbortSignal): void {
    if (until.aborted) return;
    for (const spaceId of follower.spaceIds) this.#followersBySpace.getOrInsert(spaceId, new Set()).add(follower);
    until.addEventListener('abort', () => this.#forget(follower));
    follower.send({ type: 'ready' });
  }

  closeAll(): void {
    for (const follower of this.#followersOf(this.#followersBySpace.keys())) follower.close();
  }

  #forget(follower: Follower): void {
    for (const spaceId of follower.spaceIds) {
      const followers = this.#followersBySpace.get(spaceId);
      followers?.delete(follower);
      if (followers?.size === 0) this.#followersBySpace.delete(spaceId);
    }
  }

  #followersOf(spaceIds: Iterable<string>): Set<Follower> {
    return new Set([...spaceIds].flatMap((spaceId) => [...(this.#followersBySpace.get(spaceId) ?? [])]));
  }

  #deliver({ spaceIds, taskIds }: Changed): void {
    for (const follower of this.#followersOf(spaceIds)) {
      const visible = spaceIds.filter((spaceId) => follower.spaceIds.includes(spaceId));
      follower.send({
        type: 'changed',
        spaceIds: visible,
        taskIds: visible.length === spaceIds.length ? taskIds : null,
      });
    }
  }
}
