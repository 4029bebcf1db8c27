import type { Priority, Status } from '../../../../core/src/tasks/values.ts';
import { anywhere, phrase, unless, whole } from './rule.ts';

export const word = "[\\w:.'-]+";
export const gap = '[ \\n]';
export const taskNoun = phrase`task[s]|reminder[s]|to[-]do['][s]|to do([']s| item[s])|chore[s]`;
/** These mean a task only beside a verb that is about tasks. */
export const looseTaskNoun = phrase`${taskNoun}|alert[s]|notification[s]|item[s]|entry|entries`;

const listWord = phrase`to[-| ]do|${unless('to|on|in|from|off?|my|the')}${word}`;
/** "My to-do list", "the list of chores", "my shopping list" or "my tasks". */
export const list = phrase`[(my|the|our|this|that|a|an) ](${listWord} ){0,3}?[check|to[-]do]list[s][ of( ${word}){1,4}?| to do]|
  (my|the|our) (tasks|reminders|chores|to[-| ]do['][s])`;

/** Only the shape of "2 days" or "half an hour". The date parser decides whether it is one. */
export const length = phrase`${'(?:\\d+|an?|half an|a few|a couple of|one|two|three|four|five|six|ten|fifteen|twenty|thirty)'} (min[ute]|hour|hr|day|week|month|year)[s]`;
export const done = phrase`done|complete[d]|finished|closed|resolved`;
export const priorityLevel = phrase`high[est]|top|urgent|important|critical|medium|normal|low[est]|p(1|2|3|4)`;

const priorities: [RegExp, Priority][] = [
  [anywhere(phrase`low[est]|p3|p4|(not|no longer) (urgent|important)`), 'Low'],
  [anywhere(phrase`medium|normal|p2`), 'Medium'],
  [anywhere(priorityLevel), 'High'],
];
const statuses: [RegExp, Status][] = [
  [whole(phrase`(not |un|in)(${done}|started)|pending|open|to[-| ]do`), 'Pending'],
  [whole(phrase`in[-| ]progress|started|doing|ongoing|underway`), 'InProgress'],
  [whole(done), 'Completed'],
];
const taskWords = anywhere(phrase`${looseTaskNoun}|list[s]`);

export function mentionsTasks(text: string): boolean {
  return taskWords.test(text);
}

export function priorityIn(text: string): Priority | undefined {
  return priorities.find(([pattern]) => pattern.test(text))?.[1];
}

export function statusNamed(text: string): Status | undefined {
  return statuses.find(([pattern]) => pattern.test(text))?.[1];
}

export function capitalise(text: string): string {
  return text.replace(/^\p{Ll}(?=[\p{Ll}'-]*(?:[ ,]|$))/u, (letter) => letter.toUpperCase());
}
