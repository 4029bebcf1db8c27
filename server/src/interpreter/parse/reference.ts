import { Id } from '../../../../core/src/tasks/values.ts';
import type { Context, Description, Filter, Reference } from '../intent.ts';
import type { Language } from '../languages/language.ts';
import { numberIn } from './amounts.ts';
import { isNarrowed, readFilters } from './filter.ts';
import { isQuoted, stripPoliteness, unquote } from './normalize.ts';
import { allWords, anywhere, firstRead, has, is, slotsOf } from './patterns.ts';
import { splitDay, todayIn } from './period.ts';
import { anyPlace, isNamed, knownPlace, splitPlace } from './place.ts';
import { keywords, plainVerbs } from './words.ts';

const maxParts = 10;
const maxMentions = 4;

export const lastTask: Reference = { kind: 'recent', isPlural: false };

export const lastTasks: Reference = { kind: 'recent', isPlural: true };

export function described(text: string, language: Language): Description {
  return { kind: 'described', text, words: keywords(text, language), filters: [{}], isPlural: false };
}

/** The task that a statement speaks of, if it speaks of anything. `more` is further words of its title. */
export function mentionedIn(statement: string, language: Language, more = ''): Description | null {
  const { subject, mention } = language.words;
  const names = [
    slotsOf(subject, stripPoliteness(statement, language))?.task,
    ...statement.matchAll(allWords(mention)).map(({ groups }) => groups?.name),
  ];
  const mentions = names
    .filter((name) => name && keywords(name, language).length > 0)
    .slice(0, maxMentions)
    .map((name) => described(`${name} ${more}`.trim(), language))
    .map((each) => ({ ...each, words: plainVerbs(each.words, language) }));
  return mentions[0] ? { ...mentions[0], mentions } : null;
}

function idIn(text: string, { words }: Language): number | undefined {
  const id = Number(slotsOf([words.id], text)?.id);
  return Id.safeParse(id).success ? id : undefined;
}

function positionIn(text: string, { words }: Language): number | undefined {
  const position = slotsOf([words.position], text)?.position ?? '';
  const index = words.ordinals.findIndex((source) => is(source, position));
  if (index >= 0) return index;
  return is(words.last, position) ? -1 : undefined;
}

/** A reference that needs no search: ids, places in the last list, or a pronoun. */
export function readPointer(text: string, language: Language): Reference | null {
  const { words } = language;
  if (is(words.it, text) || is(words.them, text)) return { kind: 'recent', isPlural: is(words.them, text) };
  if (is(words.theOther, text) || is(words.theOthers, text))
    return { kind: 'others', isPlural: is(words.theOthers, text) };
  const parts = text.split(anywhere(words.and), 50);
  const ids = parts.flatMap((part) => idIn(part, language) ?? []);
  if (ids.length === parts.length) return { kind: 'ids', ids, mayBeRows: parts.every((part) => is(words.row, part)) };
  const positions = parts.flatMap((part) => positionIn(part, language) ?? []);
  if (positions.length === parts.length) return { kind: 'listed', positions };
  const count = numberIn(slotsOf([words.firstFew], text)?.count ?? '', language) ?? 0;
  return count > 1 && count <= 50 ? { kind: 'listed', positions: [...Array(Math.floor(count)).keys()] } : null;
}

function readDescription(phrase: string, context: Context): Reference {
  const { language } = context;
  const { words } = language;
  const [text, place] = splitPlace(phrase.replace(anywhere(`(?:${words.reason})$`), ''), words.from, (name) =>
    has(words.namesPlace, name) ? anyPlace(name, context) : knownPlace(name, context),
  );
  const pointer = readPointer(text, language);
  if (pointer) return pointer;

  const isPlural = has(words.plural, text);
  const { filters, rest } = readFilters(text, context);
  const leftOver = keywords(rest, language).filter((word) => !isPlural || !words.pluralFiller.includes(word));
  // An unknown place still narrows "all", but is ignored when a task is named.
  const isKnown = !place?.project || context.projects.some(({ name }) => name === place.project);
  const where = isKnown || leftOver.length === 0 ? place : null;
  const base = { kind: 'described', text: phrase } as const;
  // The list for today also holds what is overdue, which a change to "everything due today" must leave alone.
  const today = todayIn(context).toString();
  const exactly = ({ view, ...filter }: Filter): Filter =>
    view === 'today' ? { ...filter, dueFrom: today, dueUntil: today } : { ...filter, ...(view && { view }) };
  if (leftOver.length === 0 || isPlural) {
    // "Clear completed" means all of them, and "the completed one" does not.
    const isEach = isPlural || (isNarrowed(filters) && !text.includes(' '));
    return {
      ...base,
      words: leftOver,
      filters: filters.map((filter) => ({ ...exactly(filter), ...where })),
      isPlural: isEach,
    };
  }
  // In "pay overdue invoice", the word that looks like a filter is part of the title.
  const { rest: undated, day } = splitDay(text, context);
  const name = undated.replace(anywhere(words.aroundName), '');
  return { ...base, words: keywords(name, language), filters: [{ ...where }], day, isPlural };
}

function withParts(reference: Reference, context: Context): Reference {
  if (reference.kind !== 'described' || reference.words.length === 0) return reference;
  const parts = reference.text.split(anywhere(context.language.words.and));
  if (parts.length < 2 || parts.length > maxParts) return reference;
  return { ...reference, parts: parts.map((part) => readDescription(part, context)) };
}

/** What to leave out. A project's name alone will do, and a filter always means all that it finds. */
export function readException(text: string, context: Context): Reference {
  const place = knownPlace(text, context);
  if (isNamed(place)) return { ...described(text, context.language), words: [], filters: [place], isPlural: true };
  const reference = withParts(readDescription(text, context), context);
  const isFilter = reference.kind === 'described' && reference.words.length === 0;
  return isFilter ? { ...reference, isPlural: true } : reference;
}

export function isSeveral(reference: Reference | undefined): boolean {
  return reference !== undefined && 'isPlural' in reference && reference.isPlural;
}

/** Reads the words that say which tasks are meant. */
export function readReference(phrase: string, context: Context): Reference {
  const { language } = context;
  if (isQuoted(phrase)) return described(unquote(phrase), language);
  const narrowed = firstRead(language.words.exception, phrase, ({ base = '', task = '' }) => {
    const all = readDescription(base, context);
    return isSeveral(all) && { ...all, except: readException(task, context) };
  });
  return narrowed ?? withParts(readDescription(phrase, context), context);
}
