import type { BrowserContext, CDPSession, Locator, Page } from '@playwright/test';

export const latencyMs = 300;
export const taskList = 'ul[aria-label=Tasks]';

/** An element's text that shows an action's result. */
export type Outcome = { selector: string } & ({ has: string } | { lacks: string });

export interface Timing {
  paintMs: number;
  /** The main thread's CPU time, which other work on the machine affects less. */
  cpuMs: number;
}

/** A tab on a slow line, with a stopwatch. */
export class Tab {
  readonly page: Page;
  readonly #session: CDPSession;

  private constructor(page: Page, session: CDPSession) {
    this.page = page;
    this.#session = session;
  }

  static async open(context: BrowserContext): Promise<Tab> {
    const page = await context.newPage();
    const session = await context.newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    await session.send('Network.enable', { maxTotalBufferSize: 0, maxResourceBufferSize: 0 });
    const line = { offline: false, latency: latencyMs, downloadThroughput: -1, uploadThroughput: -1 };
    await session.send('Network.emulateNetworkConditions', line);
    return new Tab(page, session);
  }

  /** From the start of the navigation, through any redirects, until the first rows have been painted. */
  async visit(url: string): Promise<Timing> {
    const painted = Promise.withResolvers<number>();
    await this.page.exposeFunction('reportPaint', painted.resolve);
    await this.page.addInitScript((selector) => {
      const { reportPaint } = window as unknown as { reportPaint(time: number): void };
      const observer = new MutationObserver(() => {
        if (!document.querySelector(selector)) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => reportPaint(Date.now())));
      });
      observer.observe(document, { childList: true, subtree: true });
    }, `${taskList} li`);
    const start = Date.now();
    await this.page.goto(url, { waitUntil: 'commit' });
    const timer = setTimeout(() => painted.reject(new Error(`${url} showed no tasks.`)), 60_000);
    const end = await painted.promise.finally(() => clearTimeout(timer));
    return { paintMs: end - start, cpuMs: await this.#cpuMs() };
  }

  /** Whether the stored copy holds the whole change feed. */
  isFilled(): Promise<boolean> {
    return this.page.evaluate(async () => {
      const result = <Value>(request: IDBRequest<Value>): Promise<Value> =>
        new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
      const copy = (await indexedDB.databases()).find(({ name }) => name?.startsWith('remit-'));
      const database = await result(indexedDB.open(copy?.name ?? ''));
      const isComplete = await result(database.transaction('meta').objectStore('meta').get('isComplete'));
      database.close();
      return isComplete === true;
    });
  }

  press(keys: string, outcome: Outcome): Promise<Timing> {
    return this.#time(() => this.page.keyboard.press(keys), outcome);
  }

  insertText(text: string, outcome: Outcome): Promise<Timing> {
    return this.#time(() => this.page.keyboard.insertText(text), outcome);
  }

  async click(target: Locator, outcome: Outcome): Promise<Timing> {
    await target.hover();
    await this.page.mouse.down();
    return this.#time(() => this.page.mouse.up(), outcome);
  }

  moveMouse(x: number, y: number, outcome: Outcome): Promise<Timing> {
    return this.#time(() => this.page.mouse.move(x, y), outcome, ['pointermove']);
  }

  /** From the input event until the first frame that shows the outcome has been painted. */
  async #time(
    act: () => Promise<void>,
    outcome: Outcome,
    inputs = ['pointerup', 'keydown', 'beforeinput'],
  ): Promise<Timing> {
    // A person's pause, in which the frames of the step before are drawn.
    await this.page.waitForTimeout(100);
    const watch = await this.page.evaluateHandle(
      ({ types, ...wanted }) => {
        function isShown(): boolean {
          const text = document.querySelector(wanted.selector)?.textContent;
          return text !== undefined && ('has' in wanted ? text.includes(wanted.has) : !text.includes(wanted.lacks));
        }
        if (isShown()) throw new Error(`Shown before the action: ${JSON.stringify(wanted)}`);
        const painted = new Promise<number>((resolve, reject) => {
          const started = new AbortController();
          function onFrame(start: number): void {
            if (isShown()) setTimeout(() => resolve(performance.now() - start));
            else if (performance.now() - start > 20_000) reject(new Error(`Never shown: ${JSON.stringify(wanted)}`));
            else requestAnimationFrame(() => onFrame(start));
          }
          function onInput(event: Event): void {
            if (event instanceof KeyboardEvent && ['Control', 'Meta'].includes(event.key)) return;
            started.abort();
            requestAnimationFrame(() => onFrame(event.timeStamp));
          }
          for (const type of types) addEventListener(type, onInput, { capture: true, signal: started.signal });
        });
        return { painted };
      },
      { ...outcome, types: inputs },
    );
    const cpuBefore = await this.#cpuMs();
    await act();
    const paintMs = await watch.evaluate(({ painted }) => painted);
    return { paintMs, cpuMs: (await this.#cpuMs()) - cpuBefore };
  }

  async #cpuMs(): Promise<number> {
    const { metrics } = await this.#session.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? 0);
  }
}
