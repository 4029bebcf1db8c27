import type { Spending } from '../../../core/src/api/schemas/chat.ts';
import { tokenBudgetSpent } from '../agent/models/failures.ts';
import type { Meter } from '../agent/turn.ts';
import type { UsageStore } from './usage.ts';

const nothing: Spending = { turns: 0, modelCalls: 0, inputTokens: 0, outputTokens: 0 };

/** Records a turn's usage as it goes, so that concurrent turns share one budget. */
export class TurnMeter implements Meter {
  readonly spent = { ...nothing, turns: 1 };
  readonly #usage: UsageStore;
  readonly #personId: string;
  #booked = nothing;
  /** A turn that crosses midnight corrects its estimate on the day it was booked. */
  #day?: string;

  constructor(usage: UsageStore, personId: string) {
    this.#usage = usage;
    this.#personId = personId;
  }

  async admit(estimate: number): Promise<void> {
    const tokensLeft = await this.#book({ ...this.spent, inputTokens: this.spent.inputTokens + estimate });
    if (tokensLeft + estimate <= 0) throw tokenBudgetSpent();
  }

  /** Replaces the last estimate with what was really spent. */
  async settle(): Promise<void> {
    await this.#book({ ...this.spent });
  }

  async #book(total: Spending): Promise<number> {
    const difference = {
      turns: total.turns - this.#booked.turns,
      modelCalls: total.modelCalls - this.#booked.modelCalls,
      inputTokens: total.inputTokens - this.#booked.inputTokens,
      outputTokens: total.outputTokens - this.#booked.outputTokens,
    };
    const { day, tokensLeft } = await this.#usage.add(this.#personId, difference, this.#day);
    this.#booked = total;
    this.#day = day;
    return tokensLeft;
  }
}
