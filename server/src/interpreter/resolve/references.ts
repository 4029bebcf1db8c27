import { limits } from '../../../../core/src/api/limits.ts';
import type { Turn } from '../../agent/conversation.ts';
import { truncate } from '../../lib/text.ts';
import type { ModelTask } from '../../tools/present.ts';
import { tasksPerCall } from '../../tools/task-fields.ts';
import type { Description, Filter, Reference } from '../intent.ts';
import type { Language } from '../languages/language.ts';
import { isNarrowed } from '../parse/filter.ts';
import { allWords } from '../parse/patterns.ts';
import { described } from '../parse/reference.ts';
import { stem } from '../parse/words.ts';
import { all, call, type Script } from '../script.ts';
import { type Matches, matchTasks } from './match.ts';
import { lastListed, lastMentioned, lastSeenTasks } from './memory.ts';

/** `tasks` is set if they were just read. `hasMore` means that more match than one call returns. */
export interface Found {
  outcome: 'found';
  ids: number[];
  tasks?: ModelTask[];
  hasMore?: boolean;
}

/** More than one task fits, some fit in part, some fit only in meaning, or no words were given. */
export interface Unclear {
  outcome: 'several' | 'near' | 'guess' | 'unnamed';
  choices: ModelTask[];
}

export interface Missing {
  outcome: 'none';
  reference: Reference;
}

export type Resolution = Found | Unclear | Missing;

export interface Lookup {
  language: Language;
  earlier: readonly Turn[];
  /** Where to look for a described task, in order. */
  scopes: Filter[];
}

interface Page {
  tasks: ModelTask[];
  closest: ModelTask[];
  nextCursor?: string;
}

const wordsSearched = 6;
const maxGuesses = 3;

function unique(tasks: ModelTask[]): ModelTask[] {
  return [...new Map(tasks.map((task) => [task.id, task])).values()];
}

function found(tasks: ModelTask[], hasMore = false): Found {
  return { outcome: 'found', ids: tasks.map(({ id }) => id), tasks, hasMore };
}

function byId(first: ModelTask, second: ModelTask): number {
  return first.id - second.id;
}

export function searchText(words: string[], language: Language): string | undefined {
  const stems = words.slice(0, wordsSearched).map((word) => stem(word, language).slice(0, 30));
  return stems.join(' ') || undefined;
}

/** The tasks that any of the filters finds. */
export function* findAny(filters: readonly Filter[], defaults: Filter): Script<Page> {
  const pages = yield* all(filters.map((filter) => call('find_tasks', { ...defaults, ...filter })));
  return {
    tasks: unique(pages.flatMap((page) => page.tasks)),
    closest: unique(pages.flatMap((page) => page.closest ?? [])),
    nextCursor: pages.find((page) => page.nextCursor)?.nextCursor,
  };
}

/**
 * Searches for all the words. Failing that, it looks for the longest, through the latest tasks for a misspelt one, and
 * by meaning.
 */
export function* search(
  description: Description,
  { scopes, language }: Lookup,
): Script<Matches & { guesses: ModelTask[]; hasMore: boolean }> {
  const { words, filters } = description;
  const find = (scope: Filter = {}, q?: string): Script<Page> =>
    findAny(filters, { ...scope, q, sort: '-updatedAt', limit: tasksPerCall });
  const sureIn = (page: Page): ModelTask[] => matchTasks(description, page.tasks, language).sure;
  const [scope, ...otherScopes] = scopes;
  const everyWord = searchText(words, language);
  const first = yield* find(scope, everyWord);
  const longest = words.toSorted((a, b) => b.length - a.length).slice(0, 1);
  const further = [
    find(scope, searchText(longest, language)),
    find(scope),
    ...otherScopes.map((other) => find(other, everyWord)),
    find(
      scope,
      truncate(
        description.text.replace(allWords(language.words.taskNoun), '').trim() || words.join(' '),
        limits.searchLength,
      ),
    ),
  ];
  const pages = sureIn(first).length > 0 ? [first] : yield* all(further);
  const page = pages.find((each) => sureIn(each).length > 0);
  if (page)
    return { sure: sureIn(page), near: [], guesses: [], hasMore: Boolean(page.nextCursor) && page !== pages[1] };
  const { near } = matchTasks(description, unique([first, ...pages].flatMap(({ tasks }) => tasks)), language);
  // These have the words somewhere else than in their titles, or only a like meaning.
  const guesses = unique([...first.tasks, ...(pages.at(-1)?.closest ?? [])]).slice(0, maxGuesses);
  return { sure: [], near, guesses, hasMore: false };
}

function* byFilter(description: Description, { scopes: [scope] }: Lookup): Script<Resolution> {
  const { filters, isPlural } = description;
  const { tasks, nextCursor } = yield* findAny(filters, { ...scope, sort: 'due', limit: tasksPerCall });
  if (tasks.length === 0) return { outcome: 'none', reference: description };
  const exact = tasks.filter(({ title }) => title.toLowerCase() === description.text.toLowerCase());
  if (exact.length === 1) return found(exact);
  const isSingledOut = tasks.length === 1 && isNarrowed(filters);
  return isPlural || isSingledOut ? found(tasks, Boolean(nextCursor)) : { outcome: 'unnamed', choices: tasks };
}

/** All of them must be found. The first that is not stands for the whole. */
function joined(parts: Resolution[]): Resolution {
  const unresolved = parts.find(({ outcome }) => outcome !== 'found');
  const each = parts as Found[];
  return (
    unresolved ?? {
      outcome: 'found',
      ids: [...new Set(each.flatMap(({ ids }) => ids))],
      hasMore: each.some((part) => part.hasMore),
    }
  );
}

function* byWords(description: Description, lookup: Lookup): Script<Resolution> {
  const { sure, near, guesses, hasMore } = yield* search(description, lookup);
  if (sure.length > 0) {
    const isUnambiguous = description.isPlural || (sure.length === 1 && !hasMore);
    return isUnambiguous ? found(sure.toSorted(byId), hasMore) : { outcome: 'several', choices: sure.toSorted(byId) };
  }
  if (description.isExact) return { outcome: 'none', reference: description };
  const choices = near.length > 0 ? near : yield* outsideFilter(description, lookup);
  if (choices.length > 0) return { outcome: 'near', choices: choices.toSorted(byId) };
  return guesses.length > 0 ? { outcome: 'guess', choices: guesses } : { outcome: 'none', reference: description };
}

/** What looked like a filter may be part of the title, as in "all reminders to get the essay done". */
function* outsideFilter(description: Description, { scopes: [scope], language }: Lookup): Script<ModelTask[]> {
  if (!isNarrowed(description.filters)) return [];
  const { tasks } = yield* call('find_tasks', { ...scope, sort: '-updatedAt', limit: tasksPerCall });
  return matchTasks(description, tasks, language).near;
}

function* byMentions(description: Description, lookup: Lookup): Script<Resolution> {
  const each = yield* all((description.mentions ?? []).map((mention) => search(mention, lookup)));
  const [sure, near] = [unique(each.flatMap(({ sure }) => sure)), unique(each[0]?.near ?? [])];
  if (sure.length > 0) return sure.length === 1 ? found(sure) : { outcome: 'several', choices: sure.toSorted(byId) };
  return near.length > 0 ? { outcome: 'near', choices: near } : { outcome: 'none', reference: description };
}

function* byDescription(description: Description, lookup: Lookup): Script<Resolution> {
  if (description.isRecent) {
    const seen = lastSeenTasks(lastMentioned(lookup.earlier), lookup.earlier);
    const { sure } = matchTasks(description, seen, lookup.language);
    return sure.length === 1 ? found(sure) : { outcome: 'none', reference: description };
  }
  if (description.mentions) return yield* byMentions(description, lookup);
  if (description.words.length === 0) return yield* byFilter(description, lookup);
  const parts = description.parts ?? [];
  const [whole, ...each] = yield* all([byWords(description, lookup), ...parts.map((part) => resolve(part, lookup))]);
  if (!whole) return { outcome: 'none', reference: description };
  if (whole.outcome === 'found' || whole.outcome === 'several' || !each.some(({ outcome }) => outcome === 'found'))
    return whole;
  const together = joined(each);
  // An answer about one part would drop the others, so only what is missing is named.
  const unclear = parts[each.findIndex(({ outcome }) => outcome !== 'found')];
  return unclear ? { outcome: 'none', reference: unclear } : together;
}

function* byMemory(reference: Extract<Reference, { kind: 'listed' | 'recent' }>, lookup: Lookup): Script<Resolution> {
  const { earlier, language } = lookup;
  const known = reference.kind === 'listed' ? lastListed(earlier) : lastMentioned(earlier);
  if (known.length === 0) return yield* byFilter(described('', language), lookup);
  const ids = reference.kind === 'listed' ? reference.positions.flatMap((position) => known.at(position) ?? []) : known;
  const isUnambiguous =
    reference.kind === 'listed' ? ids.length === reference.positions.length : reference.isPlural || ids.length === 1;
  return isUnambiguous ? { outcome: 'found', ids } : { outcome: 'unnamed', choices: lastSeenTasks(known, earlier) };
}

/** The last list without the tasks spoken of since. Those that the same message names are its exception. */
function others({ isPlural, except }: Extract<Reference, { kind: 'others' }>, { earlier }: Lookup): Resolution {
  const listed = lastListed(earlier);
  const taken = except ? [] : lastMentioned(earlier);
  const ids = listed.filter((id) => !taken.includes(id));
  const isClear = ids.length > 0 && (isPlural || listed.length === 2);
  if (isClear) return { outcome: 'found', ids };
  if (listed.length === 0) return { outcome: 'none', reference: { kind: 'others', isPlural } };
  return { outcome: 'unnamed', choices: lastSeenTasks(listed, earlier) };
}

/** Which of these tasks an exception names. One that names none of them by its words is `none`, and never ignored. */
export function* excepted(exception: Reference, ids: number[], lookup: Lookup): Script<Found | Missing> {
  if (ids.length === 0) return { outcome: 'found', ids };
  const missing: Missing = { outcome: 'none', reference: exception };
  if (exception.kind !== 'described') {
    const named = yield* resolve(exception, lookup);
    return named.outcome === 'found' ? named : missing;
  }
  const { words, filters, parts } = exception;
  if (words.length === 0 && parts)
    return joined(yield* all(parts.map((part) => excepted(part, ids, lookup)))) as Found | Missing;
  const trashed = lookup.scopes[0]?.trashed;
  const { tasks } = yield* findAny(filters, { ids: ids.slice(0, tasksPerCall), trashed, limit: tasksPerCall });
  if (words.length === 0) return isNarrowed(filters) ? found(tasks) : missing;
  const { sure } = matchTasks({ ...exception, isPlural: true }, tasks, lookup.language);
  if (sure.length > 0) return found(sure);
  if (parts) return joined(yield* all(parts.map((part) => excepted(part, ids, lookup)))) as Found | Missing;
  // A task that is not among them needs no leaving out.
  const elsewhere = yield* findAny([{}], { q: searchText(words, lookup.language), limit: tasksPerCall });
  return matchTasks(exception, elsewhere.tasks, lookup.language).sure.length > 0 ? found([]) : missing;
}

/** A plain "2" is the second row, if the last list has one. */
function rowsOrIds({ ids, mayBeRows }: Extract<Reference, { kind: 'ids' }>, { earlier }: Lookup): number[] {
  const listed = lastListed(earlier);
  const rows = ids.flatMap((number) => listed[number - 1] ?? []);
  return mayBeRows && rows.length === ids.length ? rows : ids;
}

/** Finds the tasks that a reference means. */
export function* resolve(reference: Reference, lookup: Lookup): Script<Resolution> {
  let resolution: Resolution;
  if (reference.kind === 'ids') resolution = { outcome: 'found', ids: rowsOrIds(reference, lookup) };
  else if (reference.kind === 'described') resolution = yield* byDescription(reference, lookup);
  else if (reference.kind === 'others') resolution = others(reference, lookup);
  else resolution = yield* byMemory(reference, lookup);
  if (resolution.outcome !== 'found' || !reference.except) return resolution;

  const left = yield* excepted(reference.except, resolution.ids.slice(0, tasksPerCall), lookup);
  if (left.outcome !== 'found') return left;
  const ids = resolution.ids.slice(0, tasksPerCall).filter((id) => !left.ids.includes(id));
  return ids.length > 0 ? { outcome: 'found', ids, hasMore: resolution.hasMore } : { outcome: 'none', reference };
}
