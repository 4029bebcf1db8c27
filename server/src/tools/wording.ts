// Dates and lengths of time as the assistant's replies word them.
import { msg } from '../../../core/src/i18n/message.ts';
import type { Translator } from '../../../core/src/i18n/translator.ts';

const nearDays = new Map([
  [-1, msg('yesterday')],
  [0, msg('today')],
  [1, msg('tomorrow')],
]);

/** Such as "Mon 3 May". */
export function formatDay(day: Temporal.PlainDate, withYear: boolean, t: Translator): string {
  const locale = t.language === 'en' ? 'en-GB' : t.locale;
  const year = withYear ? 'numeric' : undefined;
  return day.toLocaleString(locale, { weekday: 'short', day: 'numeric', month: 'short', year }).replace(',', '');
}

/** `time` is such as "09:30". */
export function formatWhen(
  day: Temporal.PlainDate,
  time: string | undefined,
  today: Temporal.PlainDate,
  t: Translator,
): string {
  const near = nearDays.get(today.until(day).days);
  const name = near ? t(near) : formatDay(day, day.year !== today.year, t);
  return time ? t('{day} at {time}', { day: name, time }) : name;
}

export function formatMinutes(total: number, t: Translator): string {
  const [hours, minutes] = [Math.floor(total / 60), total % 60];
  if (hours === 0) return t('{minutes} min', { minutes });
  return minutes === 0 ? t('{hours} h', { hours }) : t('{hours} h {minutes} min', { hours, minutes });
}
