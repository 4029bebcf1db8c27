import type { QuickAdd } from '../../../../core/src/api/schemas/quick-add.ts';
import { parseQuickAdd } from '../../../../core/src/dates/parse/quick-add.ts';
import type { Context } from '../intent.ts';

/** The ways to cut a message share most of their texts, and reading dates is slow. `now` stands for the turn. */
const linesRead = new WeakMap<Temporal.Instant, Map<string, QuickAdd>>();

/** Reads a text as quick add does. */
export function readLine(text: string, context: Context): QuickAdd {
  const lines = linesRead.getOrInsertComputed(context.now, () => new Map());
  return lines.getOrInsertComputed(text, () =>
    parseQuickAdd(text, { ...context, projects: context.projects.map(({ name }) => name) }),
  );
}
