interface Line {
  admitted: number;
  waiting: (() => void)[];
}

/** Admits a few at a time for each key, in order of arrival. Disposing of a place passes it on. */
export class Lines {
  readonly #lines = new Map<string, Line>();
  readonly #atOnce: number;

  constructor(atOnce: number) {
    this.#atOnce = atOnce;
  }

  tryEnter(key: string): Disposable | undefined {
    const line = this.#lineFor(key);
    if (line.admitted === this.#atOnce) return undefined;
    line.admitted += 1;
    return this.#placeIn(key);
  }

  async enter(key: string): Promise<Disposable> {
    const place = this.tryEnter(key);
    if (place) return place;
    await new Promise<void>((resolve) => this.#lineFor(key).waiting.push(resolve));
    return this.#placeIn(key);
  }

  #lineFor(key: string): Line {
    return this.#lines.getOrInsert(key, { admitted: 0, waiting: [] });
  }

  #placeIn(key: string): Disposable {
    return {
      [Symbol.dispose]: () => {
        const line = this.#lineFor(key);
        const next = line.waiting.shift();
        if (next) next();
        else if (--line.admitted === 0) this.#lines.delete(key);
      },
    };
  }
}
