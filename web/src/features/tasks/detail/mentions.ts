import type { Member } from '../../../../../core/src/api/schemas/tasks.ts';

type Person = Pick<Member, 'id' | 'name'>;

const wordCharacter = /[\p{L}\p{N}]/u;
const mostSuggestions = 6;

function fold(text: string): string {
  return text.normalize('NFD').replaceAll(/\p{M}/gu, '').toLowerCase();
}

/** The positions of each @ that may begin a mention. One in an e-mail address does not. */
function signsIn(text: string): number[] {
  return [...text.matchAll(/(?<![A-Za-z\d._-])@/g)].map(({ index }) => index);
}

/** The people whose name, or a word of it, begins with what follows the last @ in the text before the caret. */
export function suggestionsFor(typed: string, people: readonly Person[]): { at: number; people: Person[] } | undefined {
  const at = signsIn(typed).at(-1);
  if (at === undefined) return undefined;
  const begun = ` ${fold(typed.slice(at + 1))}`;
  const found = people.filter(({ name }) => ` ${fold(name)}`.includes(begun));
  return found.length > 0 ? { at, people: found.slice(0, mostSuggestions) } : undefined;
}

/** The ids of the people named after an @. The longest name wins, and of two alike, one that was chosen from the list. */
export function mentionsIn(text: string, people: readonly Person[], chosenIds: readonly string[]): string[] {
  const isChosen = ({ id }: Person): number => Number(chosenIds.includes(id));
  const candidates = people.toSorted((a, b) => b.name.length - a.name.length || isChosen(b) - isChosen(a));
  function namedAt(sign: number): string | [] {
    const named = candidates.find(({ name }) => {
      const end = sign + 1 + name.length;
      return name && fold(text.slice(sign + 1, end)) === fold(name) && !wordCharacter.test(text[end] ?? '');
    });
    return named?.id ?? [];
  }
  return [...new Set(signsIn(text).flatMap(namedAt))];
}
