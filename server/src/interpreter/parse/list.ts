import type { Context, Filter, List } from '../intent.ts';
import { isNarrowed, readFilters } from './filter.ts';
import { firstRead, has, words } from './patterns.ts';
import { knownPlace } from './place.ts';
import { described, readException } from './reference.ts';
import { keywords } from './words.ts';

function searchWords(text: string, { language }: Context): string[] {
  return keywords(text, language).filter((word) => !language.filters.askingWords.includes(word));
}

function readSelection(text: string, context: Context): List {
  const { language } = context;
  const { filters, rest } = readFilters(text, context);
  const subject = language.filters.subjects
    .map((source) => words(source).exec(rest)?.groups?.value?.trim() ?? '')
    .find((each) => searchWords(each, context).length > 0);
  const place = subject ? knownPlace(subject, context) : null;
  const unread = subject ? rest.replace(subject, '') : rest;
  const searched = subject && !place ? subject : unread;
  const target = {
    ...described(searched.trim(), language),
    words: searchWords(searched, context),
    filters: filters.map((filter) => ({ ...filter, ...place })),
    isPlural: true,
  };
  return { kind: 'list', target, ...(searched === unread && target.words.length > 0 && { hasStrayWords: true }) };
}

/** Reads a request for a list, with no default status. Null if a word such as "not" is left that would change it. */
export function readList(text: string, context: Context): List | null {
  const { language } = context;
  const narrowed = firstRead(language.words.exception, text, ({ base = '', task = '' }) => {
    const list = readSelection(base, context);
    return { ...list, target: { ...list.target, except: readException(task, context) } };
  });
  const list = narrowed ?? readSelection(text, context);
  return list.hasStrayWords && has(language.filters.logicWords, list.target.text) ? null : list;
}

/** The same, if the text is nothing but filters: "overdue", "in Shopping", or a project's name. */
export function readFilterList(text: string, context: Context): List | null {
  const place = knownPlace(text, context);
  if (place) return { kind: 'list', target: { ...described('', context.language), filters: [place], isPlural: true } };
  const list = readList(text, context);
  const isAll = has(context.language.words.plural, text);
  return list?.target.words.length === 0 && (isAll || list.target.except || isNarrowed(list.target.filters))
    ? list
    : null;
}

/** Lists are of open tasks unless they say otherwise. */
export function ofOpenTasks(list: List): List {
  const open = (filter: Filter): Filter => (filter.trashed ? filter : { status: 'Open', ...filter });
  return { ...list, target: { ...list.target, filters: list.target.filters.map(open) } };
}
