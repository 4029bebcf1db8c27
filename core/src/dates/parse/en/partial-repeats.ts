import { type Phrase, simplify } from './scan.ts';
import { amount, fullWeekday, month, position, weekday } from './words.ts';

const season = 'spring|summer|autumn|fall|winter|term|semester|school year|(?:school |public |bank )?holidays?';
const unit = '(?:day|week|month|quarter|year)s?';
const dateWord = `(?:${fullWeekday}s?|${month}|${season}|weekends?|(?:${amount}|odd|even) ${unit}|\\d\\d? ${month}|\\d\\d?(?:st|nd|rd|th)|${position} (?:${unit}|${weekday}))`;
/** A second time of day, a period that the rule does not count in, or a day to use instead. */
const otherPart = `(?:and|or|&) (?:again )?(?:at )?(?:\\d\\d?(?::\\d\\d| ?[ap]m)|noon|midnight)|(?:of|in) (?:the|each|every) quarter|or (?:on )?the (?:next|previous|following|nearest)`;
const exception = 'except|excluding|unless|but not|apart from|other than|skipping';
const link = 'and|or|&|from|until|till|through|between|during|in|of|on|after|before';

const goesOn = new RegExp(
  `^,? \\(?(?:${exception}|${otherPart}|(?:only )?(?:${link}) (?:the |every |each |on )*${dateWord})\\b(?!')`,
);
const leadsIn = new RegExp(
  `\\b(?:(?:${position}|${unit}|${weekday}|end|middle) (?:of|before|after)|${position} (?:to|and|or)|twice|${amount} times)(?: the)? $`,
);

/** Whether the words beside a repeat belong to it too, so that what was read is only a part of it. */
export function isPartialRepeat(original: string, { start, end, introduction }: Phrase): boolean {
  const text = simplify(original);
  return (
    leadsIn.test(text.slice(Math.max(0, start - 40), introduction === 'before' ? start + 'before '.length : start)) ||
    goesOn.test(text.slice(end))
  );
}
