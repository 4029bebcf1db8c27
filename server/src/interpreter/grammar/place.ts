import { keywords, stem } from '../words.ts';
import type { Context, Filter } from './command.ts';
import { unquote } from './normalize.ts';
import { capitalise, list } from './vocabulary.ts';

/** A project or a space. With neither, it is the person's tasks as a whole. */
export type Place = Pick<Filter, 'project' | 'spaceId'>;

const listPattern = new RegExp(`^${list}$`, 'i');
const generalWords =
  /^(?:new|chores?|check(?:list)?|todolist|remember|complete|accomplish|need|later|done|daily|personal)$/;

function isSameName(name: string, words: string[]): boolean {
  return words.length > 0 && String(keywords(name).map(stem)) === String(words.map(stem));
}

/** Reads "Shopping", "the Home project" or "my to-do list", but no name that does not exist. */
export function knownPlace(text: string, { projects, spaces }: Context): Place | null {
  const words = keywords(text).filter((word) => !/^(?:project|space|team|workspace)$/.test(word));
  const isNamed = ({ name }: { name: string }): boolean =>
    name.toLowerCase() === text.toLowerCase() || isSameName(name, words);
  const project = projects.find(isNamed);
  if (project) return { project: project.name };
  const space = spaces.find(isNamed);
  if (space) return { spaceId: space.id };
  return listPattern.test(text) && words.every((word) => generalWords.test(word)) ? {} : null;
}

/** Like `knownPlace`, but also accepts a name that is clearly a new project's. */
export function anyPlace(text: string, context: Context): Place | null {
  const known = knownPlace(text, context);
  if (known) return known;
  const [, before, after] =
    /^(?:(?:the|my|our|a new) )?(?:(?:project |#)(.{1,60})|(.{1,60}) project)$/i.exec(text) ?? [];
  const named = before ?? after;
  if (named) return { project: capitalise(unquote(named)) };
  if (!listPattern.test(text)) return null;
  const words = keywords(text).filter((word) => !generalWords.test(word));
  return { project: capitalise(words.join(' ')) };
}

/** Splits off a place that ends the text after one of the prepositions. */
export function splitPlace(
  text: string,
  prepositions: string,
  read: (text: string) => Place | null,
): [string, Place | null] {
  const tail = Math.max(0, text.length - 100);
  for (const { 0: preposition, index } of text
    .slice(tail)
    .matchAll(new RegExp(`(?:^| )(?:${prepositions})(?= )`, 'gi'))) {
    const place = read(text.slice(tail + index + preposition.length + 1));
    if (place) return [text.slice(0, tail + index), place];
  }
  return [text, null];
}
