import { z } from 'zod';
import { type Message, msg } from '../i18n/message.ts';
import { invalidInput } from './errors.ts';
import { limits } from './limits.ts';

const emptyProblem = 'must not be empty';

function fitsIn(value: string, maxLength: number): boolean {
  // A code point is one or two UTF-16 units, so only lengths in between need counting.
  if (value.length <= maxLength) return true;
  return value.length <= 2 * maxLength && [...value].length <= maxLength;
}

/** Text that both databases store and return unchanged. Every string from outside is one of these. */
export function text(maxLength: number): z.ZodString {
  return z
    .string()
    .refine((value) => fitsIn(value, maxLength), {
      error: `must be at most ${maxLength.toLocaleString('en')} characters`,
      params: { maxLength },
    })
    .refine((value) => !value.includes('\0'), 'must not contain a NUL character')
    .refine((value) => value.isWellFormed(), 'must not contain half of a surrogate pair')
    .meta({ maxLength });
}

/** Trimmed text with something in it. */
export function requiredText(maxLength: number): z.ZodString {
  return text(maxLength).trim().min(1, emptyProblem).meta({ maxLength });
}

/** A whole number in a path or a query, where it arrives as digits. */
export function integerParameter(min: number, max: number): z.ZodType<number, unknown> {
  const expectation = `must be a whole number from ${min} to ${max.toLocaleString('en')}`;
  return z.preprocess(
    (value) => (typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value),
    z.int({ error: expectation, abort: true }).min(min, expectation).max(max, expectation),
  );
}

export const booleanParameter: z.ZodType<boolean, unknown> = z.preprocess(
  (value) => (value === 'true' || value === 'false' ? value === 'true' : value),
  z.boolean('must be true or false'),
);

export const largestId = 2 ** 31 - 1;
export const pageSizeParameter = integerParameter(1, limits.pageRows);
export const Instant = z.iso.datetime();

export const IdempotencyHeaders = z.object({
  'idempotency-key': requiredText(255).optional().describe('Makes the request safe to repeat'),
});

/** A form can cause only these two problems. The rest are for a programmer, and stay in English. */
function wordingOf([issue, ...others]: z.core.$ZodIssue[]): Message | undefined {
  const field = issue && others.length === 0 && z.core.toDotPath(issue.path);
  if (!field) return undefined;
  if (issue.message === emptyProblem) return msg('{field}: must not be empty', { field });
  const limit = issue.code === 'custom' && issue.params?.maxLength;
  return limit ? msg('{field}: must be at most {limit, number} characters', { field, limit }) : undefined;
}

/** Returns the parsed value, or throws a 400 that names each field at fault. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const problems = result.error.issues
    .slice(0, 10)
    .map((issue) => ({ field: z.core.toDotPath(issue.path), problem: issue.message.slice(0, 300) }));
  const message = problems.map(({ field, problem }) => (field ? `${field}: ${problem}` : problem)).join('; ');
  throw invalidInput(
    wordingOf(result.error.issues) ?? msg('invalid input|{problems}', { problems: message }),
    problems,
  );
}
