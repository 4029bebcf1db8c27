const uploadsAtOnce = 3;

interface Line {
  running: number;
  waiting: (() => void)[];
}

/**
 * An upload is held whole in memory, so each person has only a few at a time. The rest wait unread, which costs
 * nothing. A shared line would let one stalled client hold up everyone.
 */
export class UploadQueue {
  readonly #lines = new Map<string, Line>();

  async run(personId: string, upload: () => Promise<void>): Promise<void> {
    const line = this.#lines.getOrInsert(personId, { running: 0, waiting: [] });
    if (line.running < uploadsAtOnce) line.running += 1;
    else await new Promise<void>((resolve) => line.waiting.push(resolve));
    try {
      await upload();
    } finally {
      const next = line.waiting.shift();
      if (next) next();
      else if (--line.running === 0) this.#lines.delete(personId);
    }
  }
}
