import type { TextRange } from '../../../api/schemas/quick-add.ts';
import { maxTextLength, simplify } from './scan.ts';
import { anyOf, fullWeekday, month } from './words.ts';

const recording = '(?:video|clip|song|track|recording|podcast|audio|movie|film|episode|footage|intro|webinar)s?';
const editing = '(?:trim|cut|split|crop|pause|skip|fade|mute|bleep|loop|resume|glitch|typo|noise|subtitles?|captions?)';
const weighing = '(?:choose|choice|pick|decide|difference|switch|swap|compare|clash|conflict|overlap|gap|vote)';
const flaw = '(?:glitch|typo|noise|echo|stutter|artefact|artifact|jump cut)(?:e?s)?';

const lookalikes = new RegExp(
  anyOf(
    // A place in a recording.
    `(?<=\\b${editing}\\b.{0,30}\\b${recording} )(?:at|from|to|after|before|around) \\d\\d?:\\d\\d(?::\\d\\d)?(?: to \\d\\d?:\\d\\d)?(?! ?[ap]m)`,
    `(?<=\\b${recording}\\b.{0,30}\\b${flaw} )(?:at|around) \\d\\d?:\\d\\d(?::\\d\\d)?(?! ?[ap]m)`,
    `(?<=\\b${weighing}(?: \\w+){0,2} )between .{3,20}? (?:and|or) (?:the )?\\w+(?: \\d\\d?| ${month}\\b)?`,
    `(?<=\\b(?:choose|pick|compare|swap) )${fullWeekday} (?:or|and|with|for) ${fullWeekday}`,
    `(?<=\\b(?:decide|vote|agree|settle) )(?:on )?${fullWeekday} or ${fullWeekday}`,
    `(?<=\\b(?:audio|footage|recording|clip) )at \\d\\d?:(?!00|15|30|45)\\d\\d(?! ?[ap]m)`,
    // Names of films and restaurants.
    '(?<=\\b(?:(?:re)?watch|stream|rent|review|dvd of|tickets? (?:to|for)) )friday the 13th',
    'friday the 13th(?= (?:movie|film|marathon|part|costume|dvd))',
    '(?<!\\b(?:call|see|meet|text|e-?mail|visit|ask|with|phone|ring|up) )ruby tuesday',
    `(?<=^(?:(?:re)?watch|stream|binge) )${fullWeekday}(?= (?:on (?:netflix|hulu|prime|disney|tv)|season|episode)\\b)`,
    `(?<=^listen to )${fullWeekday}(?! (?:at|morning|afternoon|evening|night)\\b)(?= \\w)`,
    '(?:tgi|freaky) friday|(?:manic|blue) monday|(?:bloody|any given) sunday|fat tuesday',
    'saturday night (?:live|fever)|(?:monday|thursday|sunday) night football|friday night lights|usa today|tuesdays with morrie',
    '(?<=\\b(?:re)?(?:watch|read) )(?:the day after tomorrow(?= (?:on|with|at)\\b)|tomorrow never dies|edge of tomorrow)',
  ),
  'g',
);

/** Finds words that have the form of a date, where their neighbours show that they mean something else. */
export function findLookalikes(original: string): TextRange[] {
  const matches = simplify(original.slice(0, maxTextLength)).matchAll(lookalikes);
  return [...matches].map(({ 0: words, index }) => ({ start: index, end: index + words.length }));
}
