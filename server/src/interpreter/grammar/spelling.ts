import { isTypoOf } from '../words.ts';

const commandWords = `add create make remind reminder reminders task tasks show list what find search summary delete
  remove cancel complete completed finish finished mark done undo change update rename move push postpone reschedule
  assign comment priority high urgent pending overdue upcoming progress today tomorrow please`.split(/\s+/);
const shortSlips: Record<string, string> = {
  ad: 'add',
  addd: 'add',
  tsk: 'task',
  tsks: 'tasks',
  sho: 'show',
  wat: 'what',
};

function respell(word: string): string {
  const typed = word.toLowerCase();
  if (commandWords.includes(typed)) return word;
  if (Object.hasOwn(shortSlips, typed)) return shortSlips[typed] ?? word;
  return commandWords.find((known) => isTypoOf(typed, known)) ?? word;
}

/** Corrects up to `most` misspelt command words. Callers keep that low, since the rest may be a title. */
export function mendSpelling(text: string, most = Number.POSITIVE_INFINITY): string {
  let mended = 0;
  return text.replace(/\b[a-z]{2,12}\b/gi, (word) => {
    const spelt = mended < most ? respell(word) : word;
    if (spelt !== word) mended++;
    return spelt;
  });
}
