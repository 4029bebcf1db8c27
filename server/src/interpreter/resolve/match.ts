import type { ModelTask } from '../../tools/present.ts';
import type { Description } from '../intent.ts';
import type { Language } from '../languages/language.ts';
import { is } from '../parse/patterns.ts';
import { isTypoOf, keywords, stem } from '../parse/words.ts';

export interface Matches {
  /** Tasks whose titles have every word that was said. */
  sure: ModelTask[];
  /** Failing those, the tasks that come closest. */
  near: ModelTask[];
}

const maxWords = 40;

/** Chinese and Japanese put no spaces between words. */
const unspaced = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]/u;

interface Word {
  text: string;
  stem: string;
  /** It may stand anywhere in a longer word. */
  isPart: boolean;
}

function toWords(texts: string[], language: Language): Word[] {
  return [...new Set(texts)].slice(0, maxWords).map((text) => ({
    text,
    stem: stem(text, language),
    isPart: unspaced.test(text) || is(language.words.compoundPart, text),
  }));
}

function isSameWord(said: Word, written: Word): boolean {
  if (said.isPart && written.text.includes(said.text)) return true;
  const isBeginning = said.text.length > 4 && written.text.startsWith(said.text);
  return said.stem === written.stem || isBeginning || isTypoOf(said.text, written.text);
}

/** The fraction of `words` that also occur in `others`. */
function overlap(words: Word[], others: Word[]): number {
  return words.filter((word) => others.some((other) => isSameWord(word, other))).length / (words.length || 1);
}

export function matchTasks(
  { text, words, day, isPlural, isWholeTitle }: Description,
  tasks: ModelTask[],
  language: Language,
): Matches {
  const said = toWords(words, language);
  const scored = tasks.map((task) => {
    const title = toWords(keywords(task.title, language), language);
    // "The Website bug" names a task by its project too.
    const around = toWords(
      keywords([task.project, task.section, ...(task.labels ?? [])].join(' '), language),
      language,
    );
    const ofSaid = overlap(said, title) > 0 ? overlap(said, [...title, ...around]) : 0;
    return { task, ofSaid, ofTitle: overlap(title, said) };
  });
  const exact = tasks.filter(({ title }) => title.toLowerCase() === text.toLowerCase());
  const withAllWords = scored.filter(({ ofSaid, ofTitle }) => ofSaid === 1 && (!isWholeTitle || ofTitle === 1));
  const withNoOthers = isPlural ? [] : withAllWords.filter(({ ofTitle }) => ofTitle === 1);
  const fitting =
    exact.length > 0 ? exact : (withNoOthers.length === 1 ? withNoOthers : withAllWords).map(({ task }) => task);
  const onTheDay = fitting.filter(({ due }) => day && due?.startsWith(day));
  const sure = onTheDay.length > 0 && !isPlural ? onTheDay : fitting;

  const close = scored.filter(({ ofSaid, ofTitle }) => ofSaid >= 0.5 || ofTitle > 0.5);
  const best = Math.max(...close.map(({ ofSaid, ofTitle }) => ofSaid + ofTitle));
  return { sure, near: close.filter(({ ofSaid, ofTitle }) => ofSaid + ofTitle > best - 0.25).map(({ task }) => task) };
}
