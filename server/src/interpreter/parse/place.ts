import type { Context, Filter } from '../intent.ts';
import { unquote } from './normalize.ts';
import { everywhere, is, slotsOf } from './patterns.ts';
import { capitalise, keywords, significantWords, stem } from './words.ts';

/** A project or a space. With neither, it is the person's tasks as a whole. */
export type Place = Pick<Filter, 'project' | 'spaceId'>;

const longestPlace = 100;

export function isNamed(place: Place | null): place is Place {
  return Boolean(place?.project || place?.spaceId);
}

/** Reads "Shopping", "the Home project" or "my to-do list", but no name that does not exist. */
export function knownPlace(text: string, { projects, spaces, language }: Context): Place | null {
  const { placeNoun, aroundPlace, list, generalList } = language.words;
  const stemsOf = (words: string[]): string => String(words.map((word) => stem(word, language)));
  const said = keywords(text, language).filter((word) => !is(placeNoun, word) && !is(aroundPlace, word));
  const [whole, stems] = [unquote(text).toLowerCase(), stemsOf(said)];
  const isMeant = ({ name }: { name: string }): boolean =>
    name.toLowerCase() === whole || (said.length > 0 && stemsOf(keywords(name, language)) === stems);
  const project = projects.find(isMeant);
  if (project) return { project: project.name };
  const space = spaces.find(isMeant);
  if (space) return { spaceId: space.id };
  return is(list, text) && said.every((word) => is(generalList, word)) ? {} : null;
}

/** Like `knownPlace`, but also accepts a name that is clearly a new project's. */
export function anyPlace(text: string, context: Context): Place | null {
  const { language } = context;
  const known = knownPlace(text, context);
  if (known) return known;
  const name = slotsOf(language.words.project, text)?.name;
  if (name) return { project: capitalise(unquote(name)) };
  if (!is(language.words.list, text)) return null;
  const words = significantWords(text, language).filter((word) => !is(language.words.generalList, word));
  return { project: capitalise(words.join(' ')) };
}

/** Splits off a place that ends the text after one of the prepositions. */
export function splitPlace(
  text: string,
  prepositions: string,
  read: (text: string) => Place | null,
): [string, Place | null] {
  const tail = Math.max(0, text.length - longestPlace);
  for (const { 0: preposition, index } of text.slice(tail).matchAll(everywhere(`(?:^| )(?:${prepositions})(?= )`))) {
    const place = read(text.slice(tail + index + preposition.length + 1));
    if (place) return [text.slice(0, tail + index), place];
  }
  return [text, null];
}
