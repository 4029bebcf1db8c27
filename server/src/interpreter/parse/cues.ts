import type { Context, Intent } from '../intent.ts';
import { minutesIn } from './amounts.ts';
import { isNarrowed } from './filter.ts';
import { ofOpenTasks, readFilterList, readList } from './list.ts';
import { has, words } from './patterns.ts';
import { splitPeriod } from './period.ts';
import { keywords } from './words.ts';

const horizons = { planWeek: 'week', planDay: 'day', planNext: 'next' } as const;

function projectIn(text: string, { projects, language }: Context): string | undefined {
  const said = keywords(text, language);
  const isSaid = (name: string[]): boolean => name.length > 0 && name.every((word) => said.includes(word));
  return projects.find(({ name }) => isSaid(keywords(name, language)))?.name;
}

/** A plan or a report that some of the words point to. Null if others would change what is meant. */
export function readCues(text: string, context: Context): Intent | null {
  const { language } = context;
  const { cues } = language;
  if (has(language.filters.logicWords, text)) return null;
  const project = projectIn(text, context);
  if (has(cues.standup, text)) return { kind: 'report', input: { kind: 'standup', project } };
  if (has(cues.changes, text)) {
    const { from, until } = splitPeriod(text, context, 'past').period ?? {};
    return { kind: 'report', input: { kind: 'changes', project, from: from?.toString(), until: until?.toString() } };
  }
  if (project) return has(cues.status, text) ? { kind: 'report', input: { kind: 'status', project } } : null;
  if (has(cues.review, text)) return { kind: 'report', input: { kind: 'review' } };
  const cue = (Object.keys(horizons) as (keyof typeof horizons)[]).find((name) => has(cues[name], text));
  const length = words(language.words.hours).exec(text)?.[0];
  const hours = length ? minutesIn(length, language, 'work') / 60 : undefined;
  if (hours && cue !== 'planWeek' && (cue || has(cues.spareTime, text)))
    return { kind: 'plan', input: { horizon: 'day', hours } };
  return cue ? { kind: 'plan', input: { horizon: horizons[cue], hours } } : null;
}

/** Any other question may be about the tasks that a filter in it finds, or about one that it names. */
export function readAnyQuestion(text: string, context: Context): Intent | null {
  const list = readList(text, context);
  if (!list) return null;
  const { words: named, filters } = list.target;
  if (named.length === 0) return isNarrowed(filters) ? ofOpenTasks(list) : null;
  if (has(context.language.filters.ownThings, text)) return ofOpenTasks({ ...list, hasStrayWords: false });
  return { kind: 'show', target: { ...list.target, isPlural: false }, isTentative: true };
}

/** "Urgent things in Home", with no verb. */
export function readBareFilter(text: string, context: Context): Intent | null {
  const list = readFilterList(text, context);
  return list && isNarrowed(list.target.filters) ? { ...ofOpenTasks(list), isTentative: true } : null;
}
