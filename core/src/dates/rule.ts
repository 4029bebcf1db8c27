import { z } from 'zod';
import { type AppError, invalidInput } from '../api/errors.ts';
import { msg } from '../i18n/message.ts';

export const weekdayCodes = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU'] as const;

const tooOften = 'a task can repeat once a day at most';

function wholeNumber(min: number, max: number): z.ZodType<number, string> {
  const expectation = `must be a whole number from ${min} to ${max}`;
  return z
    .string()
    .regex(/^[+-]?\d{1,9}$/, expectation)
    .transform(Number)
    .refine((value) => value >= min && value <= max, expectation);
}

function listOf<Item>(item: z.ZodType<Item, string>): z.ZodType<Item[], string> {
  return z
    .string()
    .transform((list) => list.split(','))
    .pipe(z.array(item));
}

/** Counted from the start, or from the end if negative. */
function positions(max: number): z.ZodType<number[], string> {
  return listOf(wholeNumber(-max, max).refine((position) => position !== 0, 'must not be 0'));
}

function clockField(max: number): z.ZodType<number, string> {
  return z
    .string()
    .regex(/^[^,]*$/, `must be one number, since ${tooOften}`)
    .pipe(wholeNumber(0, max));
}

function isRealDate(until: string): boolean {
  return z.iso.date().safeParse(`${until.slice(0, 4)}-${until.slice(4, 6)}-${until.slice(6, 8)}`).success;
}

const untilExpectation = 'must be a date such as 20270301 or 20270301T093000Z';

const Rule = z
  .strictObject({
    INTERVAL: wholeNumber(1, 1000),
    COUNT: wholeNumber(1, 5000),
    UNTIL: z
      .string()
      .regex(/^\d{8}(T([01]\d|2[0-3])[0-5]\d[0-5]\dZ?)?$/, untilExpectation)
      .refine(isRealDate, untilExpectation),
    BYDAY: listOf(
      z.string().regex(/^([+-]?([1-9]|[1-4]\d|5[0-3]))?(MO|TU|WE|TH|FR|SA|SU)$/, 'must be days such as MO,2TU,-1FR'),
    ),
    BYMONTHDAY: positions(31),
    BYYEARDAY: positions(366),
    BYWEEKNO: positions(53),
    BYSETPOS: positions(366),
    BYMONTH: listOf(wholeNumber(1, 12)),
    BYHOUR: clockField(23),
    BYMINUTE: clockField(59),
    BYSECOND: clockField(59),
    WKST: z.enum(weekdayCodes, 'must be a day such as MO'),
  })
  .partial()
  .extend({
    FREQ: z.enum(['DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY'], `must be DAILY, WEEKLY, MONTHLY or YEARLY: ${tooOften}`),
  })
  .refine((rule) => !(rule.COUNT && rule.UNTIL), 'takes COUNT or UNTIL, not both')
  .refine((rule) => rule.FREQ === 'YEARLY' || !(rule.BYWEEKNO || rule.BYYEARDAY), {
    error: 'BYWEEKNO and BYYEARDAY need FREQ=YEARLY',
  })
  .refine((rule) => ['MONTHLY', 'YEARLY'].includes(rule.FREQ) || !/\d/.test(String(rule.BYDAY)), {
    error: 'a numbered BYDAY needs FREQ=MONTHLY or FREQ=YEARLY',
  });
export type Rule = z.output<typeof Rule>;

export function invalidRule(problem: string): AppError {
  return invalidInput(msg('repeat: {problem}', { problem }), [{ field: 'repeat', problem }]);
}

export function normaliseRule(text: string): string {
  return text
    .trim()
    .toUpperCase()
    .replace(/^RRULE:/, '');
}

/** Reads a normalised RRULE. rrule-temporal would drop the parts that it cannot use, and so change the meaning. */
export function parseRule(text: string): Rule {
  const parts = text
    .replace(/;$/, '')
    .split(';')
    .map((part) => part.split('='));
  if (parts.some((part) => part.length !== 2)) throw invalidRule('must be an RRULE such as FREQ=WEEKLY;BYDAY=MO');
  if (new Set(parts.map(([name]) => name)).size < parts.length) throw invalidRule('names a part twice');

  const result = Rule.safeParse(Object.fromEntries(parts));
  if (result.success) return result.data;
  const [problem = ''] = result.error.issues.map(({ path, message }) => `${String(path[0] ?? '')} ${message}`.trim());
  throw invalidRule(problem);
}
