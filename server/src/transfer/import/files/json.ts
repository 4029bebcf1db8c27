import { z } from 'zod';
import { limits } from '../../../../../core/src/api/limits.ts';
import { msg } from '../../../../../core/src/i18n/message.ts';
import { type Draft, skipped, tooLarge, tooManyTasks, unreadable } from '../draft.ts';

const maxDepth = 64;
const maxValues = 4_000_000;

/** `JSON.parse` cannot be interrupted, so what it would build is measured first. */
function checkJsonLimits(text: string): void {
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (inString && character === '\\') at++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === ']' || character === '}') depth--;
    else if (character === ',') values++;
    else if (character === '[' || character === '{') {
      values++;
      if (++depth > maxDepth)
        throw unreadable(msg('The JSON is nested deeper than the limit of {limit} levels.', { limit: maxDepth }));
    }
  }
  if (values > maxValues)
    throw tooLarge(msg('The JSON is over the limit of {limit, number} values.', { limit: maxValues }));
}

/** Also reads one object to a line, as older Taskwarriors write, into a list. */
export function parseJson(text: string): unknown {
  checkJsonLimits(text);
  const isLines = /^\{.*\},?\s*[\r\n]\s*\{/.test(text);
  try {
    return JSON.parse(isLines ? `[${text.replaceAll(/\}\s*[\r\n]\{/g, '},{').replace(/,$/, '')}]` : text);
  } catch (error) {
    throw unreadable(msg('The file is not valid JSON: {reason}', { reason: (error as Error).message.toWellFormed() }));
  }
}

/** Lenient schemas for other apps' fields: a null, missing or mistyped value gets a default. */
export const looseText = z.union([z.string(), z.number().transform(String)]).catch('');
export const looseFlag = z.boolean().catch(false);

export function looseList<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z
    .array(item.optional().catch(undefined))
    .transform((items) => items.filter((value) => value !== undefined))
    .catch([]);
}

/** Numbers the records from `firstRow`, and reports each one that does not fit the schema. */
export function* draftsOf<Item>(
  records: readonly unknown[],
  schema: z.ZodType<Item>,
  toDraft: (record: Item, row: number) => Draft,
  firstRow = 1,
): Generator<Draft> {
  if (records.length > limits.importTasks) throw tooManyTasks();
  for (const [index, record] of records.entries()) {
    const result = schema.safeParse(record);
    const [issue] = result.error?.issues ?? [];
    const [field, problem] = [z.core.toDotPath(issue?.path ?? []), issue?.message ?? ''];
    const fault = field
      ? msg('{field}: {problem}.', { field, problem })
      : msg('It is not a task: {problem}.', { problem });
    yield result.success ? toDraft(result.data, firstRow + index) : skipped(firstRow + index, fault);
  }
}
