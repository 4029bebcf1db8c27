import { limits } from '../../api/limits.ts';
import type { TextRange } from '../../api/schemas/quick-add.ts';
import type { Priority } from '../../tasks/values.ts';
import { leadingPhrase } from './en/scan.ts';
import { toEnglish } from './translate.ts';

export type Marker = TextRange &
  ({ field: 'priority'; value: Priority } | { field: 'labels' | 'project' | 'section' | 'assignee'; value: string });

export interface KnownNames {
  /** Lets `#Name` match a name of several words. An unknown name is a new project. */
  projects?: readonly string[];
  /** The same for `@name`. */
  labels?: readonly string[];
  /** `/Name` must match one of these, unless it follows the project. */
  sections?: readonly string[];
  /** `+Name` must match one of these, whole or by a first name that only one of them has. */
  people?: readonly string[];
}

const priorities: Record<string, Priority> = {
  p1: 'High',
  p2: 'Medium',
  p3: 'Low',
  p4: 'Low',
  high: 'High',
  top: 'High',
  urgent: 'High',
  medium: 'Medium',
  normal: 'Medium',
  low: 'Low',
};
const level = '(high|top|urgent|medium|normal|low)';
const priorityPattern = new RegExp(
  `(?<!\\S)(?:(p[1-4])|!${level}|(?:(?:with|as|at) (?:an? )?)?(?:${level}[ -]priority|priority:? ${level}))(?![^\\s,.;!?]|\\.\\d)`,
  'gi',
);
/** A name has a letter in it, so "#88" and "+1" are text, and so is the time in "@5pm". */
const namePattern =
  /(?<!\S)([#@+])(?!\d{1,2}(?::\d\d)?[ap]m\b)([\p{L}\p{N}](?:[\p{L}\p{M}\p{N}_/-]*[\p{L}\p{M}\p{N}])?)/gu;

const signs = {
  '#': { field: 'project', list: 'projects' },
  '@': { field: 'labels', list: 'labels' },
  '+': { field: 'assignee', list: 'people' },
} as const;
/** "#ffcc00" and "#fff", but not the few words that those letters spell. */
const colour = /^(?!(?:ace|bed|bee|cab|dad|dec|feb|fee|decade|facade)$)(?:[\da-f]{3}|[\da-f]{6,8})$/i;
const code =
  /^(?:#(?:include|define|ifn?def|endif|undef|pragma)|@(?:Override|Deprecated|Nullable|Autowired|Inject|param|returns?|throws|import|keyframes|font-face|ts-\w[\w-]*))$/;

/** Finds `p1`, `@label`, `#Project`, `/Section` and `+Person`. Of all but labels, only the first counts. */
export function findMarkers(text: string, names: KnownNames, locale: string): Marker[] {
  const markers: Marker[] = [];
  for (const match of text.matchAll(namePattern)) {
    const marker = readName(match, names, locale);
    const allowed = marker?.field === 'labels' ? limits.labelsPerTask : 1;
    if (marker && markers.filter(({ field }) => field === marker.field).length < allowed) markers.push(marker);
  }
  const section = findSection(text, names, markers);
  if (section) markers.push(section);
  for (const { 0: words, index: start, ...groups } of text.matchAll(priorityPattern)) {
    const value = priorities[(groups[1] ?? groups[2] ?? groups[3] ?? groups[4] ?? '').toLowerCase()];
    const isInName = markers.some((marker) => start >= marker.start && start < marker.end);
    if (value && !isInName && !(groups[1] && describesNextWord(text, start, locale)))
      return [...markers, { field: 'priority', value, start, end: start + words.length }];
  }
  return markers;
}

/** In "P1 incident" and "fix the p2 bug", the code is part of the title. In "p1 Call Bob" it is not. */
function describesNextWord(text: string, start: number, locale: string): boolean {
  const rest = toEnglish(text.slice(start + 3), locale).text;
  const endsTitle =
    !/^ \p{L}/u.test(text.slice(start + 2)) || /^(?:for|to|and|with|remind|takes|start\w*|from|task)\b/i.test(rest);
  if (endsTitle || leadingPhrase(rest, locale)) return false;
  return start > 0 || /^P. \p{Ll}/u.test(text);
}

/** Slashes are common in text, so a new name counts only right after the project. */
function findSection(text: string, names: KnownNames, markers: readonly Marker[]): Marker | undefined {
  const projectEnd = markers.find(({ field }) => field === 'project')?.end;
  for (const { 1: word = '', index: start } of text.matchAll(
    /\/(?=([\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*(?![^\s,.;!?]))?)/gu,
  )) {
    const followsProject =
      projectEnd !== undefined && (start === projectEnd || (start === projectEnd + 1 && text[projectEnd] === ' '));
    const startsWord =
      /^\s?$/.test(text.charAt(start - 1)) && !markers.some((marker) => start > marker.start && start < marker.end);
    const known = followsProject || startsWord ? longestAt(text, start + 1, names.sections) : undefined;
    const value = known ?? (followsProject && word.length <= limits.nameLength ? word : '');
    if (value && text[start + 1 + value.length] !== '/')
      return { field: 'section', value, start, end: start + 1 + value.length };
  }
  return undefined;
}

/** In "Ask @sam about it" and "Remove the #old tag", the sentence needs the word. */
function isInSentence(before: string, after: string, locale: string): boolean {
  if (!/^ \p{L}/u.test(after) || leadingPhrase(toEnglish(after.slice(1), locale).text, locale)) return false;
  const isObject = /^\p{L}+ $/u.test(before) && /^ (?:to|from|in|into|on|with|about|as|and) /i.test(after);
  return isObject || /\b(?:the|an?|every|each) $/i.test(before);
}

function readName(match: RegExpExecArray, names: KnownNames, locale: string): Marker | null {
  const { 0: written, 1: sign, 2: word = '', index: start, input } = match;
  const { field, list } = signs[sign as keyof typeof signs];
  // "@example.com" and "@types/node" are text.
  if (/^\.\p{L}/u.test(input.slice(start + 1 + word.length)) && sign === '@') return null;
  const known = longestAt(input, start + 1, names[list]);
  if (sign === '@' && word.includes('/') && !known?.includes('/')) return null;
  if (known) return { field, value: known, start, end: start + 1 + known.length };
  if (!/\p{L}/u.test(word) || word.length > limits.nameLength || (sign === '#' && colour.test(word))) return null;

  const range = { start, end: start + 1 + word.length };
  if (sign !== '+') {
    const isText = code.test(written) || isInSentence(input.slice(0, start), input.slice(range.end), locale);
    return isText ? null : { field, value: word, ...range };
  }
  const [person, namesake] =
    names.people?.filter((name) => name.toLowerCase().startsWith(`${word.toLowerCase()} `)) ?? [];
  return person && !namesake ? { field, value: person, ...range } : null;
}

function longestAt(text: string, index: number, names: readonly string[] = []): string | undefined {
  return names
    .filter((name) => name && text.slice(index, index + name.length).toLowerCase() === name.toLowerCase())
    .filter((name) => !/[\p{L}\p{N}_-]/u.test(text.charAt(index + name.length)))
    .sort((first, second) => second.length - first.length)[0];
}
