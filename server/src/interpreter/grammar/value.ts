import { parseSchedule } from '../../../../core/src/dates/parse/schedule.ts';
import type { Command, Context } from './command.ts';
import { anyPlace } from './place.ts';
import { phrase, unless, whole } from './rule.ts';
import { length, priorityIn, priorityLevel, statusNamed } from './vocabulary.ts';

export type Value = Pick<Extract<Command, { kind: 'change' }>, 'edit' | 'moveTo'>;

const introduced = whole(phrase`[over |back |up ][<to be|to|as|until|till|for|into|in${unless(' progress')}> ]<**>`);
const triggerWords = new RegExp(
  phrase`^(start|repeat|recur|occur|go off|(remind|alert|notify) me) |^an? ${'(?=\\w+ly )'}|${'(?<=ly)'} (reminder|task)$`,
  'gi',
);
const bareHour = /^\d\d?(?:[:.]\d\d)?$/;
const priority = whole(phrase`[a ][priority ][not |no longer ]${priorityLevel}[( |-)priority]`);
const shift = whole(
  phrase`[back |out |forward |ahead |<up> |to [be ]][by |for ]<${length}>[ <earlier|sooner|prior|before>| later]`,
);

/** Reads "to Friday", "as done" or "high priority". The value itself shows which field it is for. */
export function readValue(text: string, context: Context): Value | null {
  const [, preposition = '', value = ''] = introduced.exec(text) ?? [];
  const status = statusNamed(value);
  if (status) return { edit: { status } };
  if (priority.test(value)) return { edit: { priority: priorityIn(value) } };

  const [, isUp, by, isEarlier] = shift.exec(text) ?? [];
  const moveTo = `${by} ${isUp || isEarlier ? 'earlier' : 'later'}`;
  if (by && parseSchedule(moveTo, context)) return { edit: {}, moveTo };
  const when = /^in$/i.test(preposition) ? text : value.replace(triggerWords, '').replace(bareHour, 'at $&');
  const schedule = preposition || !bareHour.test(value) ? parseSchedule(when, context) : null;
  if (schedule) return schedule.repeat ? { edit: { repeat: when } } : { edit: {}, moveTo: when };

  const place = /^(?:to|into|in)$/i.test(preposition) ? anyPlace(value, context) : null;
  return place?.project || place?.spaceId ? { edit: place } : null;
}
