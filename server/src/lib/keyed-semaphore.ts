interface Queue {
  active: number;
  waiting: (() => void)[];
}

/** Allows a number of holders for each key, in order of arrival. Disposing of a permit releases it. */
export class KeyedSemaphore {
  readonly #queues = new Map<string, Queue>();
  readonly #permits: number;

  constructor(permits: number) {
    this.#permits = permits;
  }

  tryAcquire(key: string): Disposable | undefined {
    const queue = this.#queueFor(key);
    if (queue.active === this.#permits) return undefined;
    queue.active += 1;
    return this.#permitFor(key);
  }

  async acquire(key: string): Promise<Disposable> {
    const permit = this.tryAcquire(key);
    if (permit) return permit;
    await new Promise<void>((resolve) => this.#queueFor(key).waiting.push(resolve));
    return this.#permitFor(key);
  }

  #queueFor(key: string): Queue {
    return this.#queues.getOrInsert(key, { active: 0, waiting: [] });
  }

  #permitFor(key: string): Disposable {
    return {
      [Symbol.dispose]: () => {
        const queue = this.#queueFor(key);
        const next = queue.waiting.shift();
        if (next) next();
        else if (--queue.active === 0) this.#queues.delete(key);
      },
    };
  }
}
