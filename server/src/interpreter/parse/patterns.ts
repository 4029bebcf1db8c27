import { wordEnd, wordStart } from '../languages/notation.ts';

/** What a phrasing captured, by name. A slot that took no part is undefined. */
export type Slots = Partial<Record<string, string>>;

export interface Match {
  slots: Slots;
  /** The text before the first slot. */
  lead: string;
}

const maxSplits = 30;

/** Only the language files' patterns come through here, so the caches are bounded. */
function compiler(wrap: (source: string) => string, flags: string): (source: string) => RegExp {
  const compiled = new Map<string, RegExp>();
  return (source) => compiled.getOrInsertComputed(source, () => new RegExp(wrap(source), flags));
}

const whole = compiler((source) => `^(?:${source})$`, 'dis');
/** Matches whole words, anywhere in a text. */
export const words = compiler((source) => `${wordStart}(?:${source})${wordEnd}`, 'is');
export const allWords = compiler((source) => `${wordStart}(?:${source})${wordEnd}`, 'gis');
export const anywhere = compiler((source) => source, 'is');
export const everywhere = compiler((source) => source, 'gis');
export const atStart = compiler((source) => `^(?:${source})${wordEnd}`, 'is');
export const withCase = compiler((source) => source, 's');

export function is(source: string, text: string): boolean {
  return whole(source).test(text);
}

export function has(source: string, text: string): boolean {
  return words(source).test(text);
}

/** The key of the first pattern that is the whole text. */
export function meaningOf<Key extends string>(sources: Record<Key, string>, text: string, test = is): Key | undefined {
  return (Object.keys(sources) as Key[]).find((key) => test(sources[key], text));
}

/** Every way in which the text fits one of the phrasings. The first slot grows from one way to the next. */
export function* matches(phrasings: readonly string[], text: string): Generator<Match> {
  for (const source of phrasings) {
    let sealed = text;
    for (let split = 0; split < maxSplits; split++) {
      const match = whole(source).exec(sealed);
      if (!match) break;
      const ranges = Object.entries(match.indices?.groups ?? {}).flatMap(([name, range]) =>
        range ? { name, start: range[0], end: range[1] } : [],
      );
      const [first, second] = ranges.sort((a, b) => a.start - b.start);
      const slots = Object.fromEntries(ranges.map(({ name, start, end }) => [name, text.slice(start, end).trim()]));
      yield { slots, lead: text.slice(0, first?.start ?? 0) };
      if (!first || !second || first.end >= text.length) break;
      // No phrasing has this character, so the first slot has to take it in.
      sealed = `${sealed.slice(0, first.end)}\0${sealed.slice(first.end + 1)}`;
    }
  }
}

export function slotsOf(phrasings: readonly string[], text: string): Slots | undefined {
  return matches(phrasings, text).next().value?.slots;
}

/** The first result that `read` gives for a way in which the text fits. */
export function firstRead<Result>(
  phrasings: readonly string[],
  text: string,
  read: (slots: Slots) => Result | null | undefined | false | '',
): Result | null {
  for (const { slots } of matches(phrasings, text)) {
    const result = read(slots);
    if (result) return result;
  }
  return null;
}
