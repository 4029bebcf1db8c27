import { type AliasedRawBuilder, sql } from 'kysely';
import { limits } from '../../../core/src/api/limits.ts';
import type { Spending, Usage } from '../../../core/src/api/schemas/chat.ts';
import { tokenBudgetSpent } from '../agent/models/errors.ts';
import type { Meter } from '../agent/turn.ts';
import type { Directory } from '../identity/directory.ts';
import type { ChatDb } from './tables.ts';

const today = sql<string>`(now() at time zone 'UTC')::date`;

function total<Alias extends keyof Spending>(column: string, alias: Alias): AliasedRawBuilder<number, Alias> {
  return sql<number>`sum(${sql.ref(column)})::bigint`.as(alias);
}

const totals = [
  total('turns', 'turns'),
  total('model_calls', 'modelCalls'),
  total('input_tokens', 'inputTokens'),
  total('output_tokens', 'outputTokens'),
];

/** Usage by person and UTC day. With local days, changing time zone would reset the budget. */
export class UsageStore {
  readonly #db: ChatDb;
  readonly #dailyTokenBudget: number;

  constructor(db: ChatDb, dailyTokenBudget: number) {
    this.#db = db;
    this.#dailyTokenBudget = dailyTokenBudget;
  }

  async tokensLeft(personId: string): Promise<number> {
    const spent = await this.#db
      .selectFrom('chat_usage')
      .select(['input_tokens', 'output_tokens'])
      .where('person_id', '=', personId)
      .where('day', '=', today)
      .executeTakeFirst();
    return this.#dailyTokenBudget - (spent ? spent.input_tokens + spent.output_tokens : 0);
  }

  async add(personId: string, spending: Spending, day?: string): Promise<{ day: string; tokensLeft: number }> {
    const { turns, modelCalls, inputTokens, outputTokens } = spending;
    const counts = { turns, model_calls: modelCalls, input_tokens: inputTokens, output_tokens: outputTokens };
    const row = await this.#db
      .insertInto('chat_usage')
      .values({ person_id: personId, day: day ?? today, ...counts })
      .onConflict((conflict) =>
        conflict.columns(['person_id', 'day']).doUpdateSet((eb) => ({
          turns: eb('chat_usage.turns', '+', turns),
          model_calls: eb('chat_usage.model_calls', '+', modelCalls),
          input_tokens: eb('chat_usage.input_tokens', '+', inputTokens),
          output_tokens: eb('chat_usage.output_tokens', '+', outputTokens),
        })),
      )
      .returning(['day', 'input_tokens', 'output_tokens'])
      .executeTakeFirstOrThrow();
    return { day: row.day, tokensLeft: this.#dailyTokenBudget - row.input_tokens - row.output_tokens };
  }

  async report(dayCount: number, directory: Directory): Promise<Usage> {
    const recent = this.#db.selectFrom('chat_usage').where('day', '>', sql<string>`${today} - ${dayCount}::integer`);
    const [days, people] = await Promise.all([
      recent.select('day').select(totals).groupBy('day').orderBy('day').execute(),
      recent
        .select('person_id as id')
        .select(totals)
        .groupBy('person_id')
        .orderBy(sql`sum(input_tokens + output_tokens)`, 'desc')
        .orderBy(sql`sum(turns)`, 'desc')
        .limit(limits.pageRows)
        .execute(),
    ]);
    const names = await directory.names(people.map(({ id }) => id));
    return {
      dailyTokenBudget: this.#dailyTokenBudget,
      days,
      people: people.map((person) => ({ ...person, name: names.get(person.id) ?? null })),
    };
  }
}

const noSpending: Spending = { turns: 0, modelCalls: 0, inputTokens: 0, outputTokens: 0 };

/** Records a turn's usage as it goes, so that concurrent turns share one budget. */
export class TurnMeter implements Meter {
  readonly spent = { ...noSpending, turns: 1 };
  readonly #usage: UsageStore;
  readonly #personId: string;
  #booked = noSpending;
  /** A turn that crosses midnight corrects its estimate on the day it was booked. */
  #day?: string;

  constructor(usage: UsageStore, personId: string) {
    this.#usage = usage;
    this.#personId = personId;
  }

  async reserve(estimate: number): Promise<void> {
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
