import type { ParseContext } from '../../../core/src/dates/parse/schedule.ts';
import type { ToolArguments } from '../tools/registry.ts';
import type { Language } from './languages/language.ts';

export type Filter = ToolArguments['find_tasks'];
export type Draft = ToolArguments['create_tasks']['tasks'][number];
export type Edit = Omit<ToolArguments['update_tasks']['tasks'][number], 'id'>;

/** Tasks that the person describes, by words of their titles or by filters. */
export interface Description {
  kind: 'described';
  /** The original wording, which may be an exact title. */
  text: string;
  words: string[];
  /** A task fits if any one of them holds. There is always at least one. */
  filters: Filter[];
  isPlural: boolean;
  /** Breaks ties between tasks whose titles match equally. */
  day?: string;
  /** "The milk and the eggs" as two tasks, if no one task has all those words. */
  parts?: Reference[];
  /** The things that a statement spoke of, of which one should be a task. */
  mentions?: Description[];
  /** A task that has only some of the words, or a like meaning, is not worth a question. */
  isExact?: boolean;
  /** The title may have no further words. */
  isWholeTitle?: boolean;
  /** Only the tasks last spoken of count. */
  isRecent?: boolean;
}

export type Reference = (
  | Description
  | { kind: 'ids'; ids: number[]; mayBeRows?: boolean }
  /** "The second one". Positions count from 0, and -1 is the last. */
  | { kind: 'listed'; positions: number[] }
  /** "The other one" or "the rest" of the last list. */
  | { kind: 'others'; isPlural: boolean }
  /** "It" or "them". */
  | { kind: 'recent'; isPlural: boolean }
) & { except?: Reference };

export type Remark = 'greeting' | 'thanks' | 'dismissal' | 'help' | 'tooLong' | 'tooMany';

/** What needs nothing but its tasks. */
export type Action =
  | ('complete' | 'delete' | 'restore' | 'skip' | 'duplicate' | 'dropReminder')
  | ('show' | 'history' | 'blockers' | 'dependents');

export interface Change {
  kind: 'change';
  target: Reference;
  /** Its dates are phrases, since what one means depends on each task's present date. */
  edit: Edit;
  /** Other tasks, whose ids go into a field of the edit. */
  link?: { field: 'blockedBy' | 'removeBlockedBy' | 'parentId'; other: Reference };
}

export interface List {
  kind: 'list';
  target: Description & { except?: Reference };
  /** Whether its words are only left over from the question, and not plainly what is searched for. */
  hasStrayWords?: boolean;
}

export interface Create {
  kind: 'create';
  /** One whose title is empty leads to a question. */
  drafts: Draft[];
  /** The task whose subtasks they are. */
  target?: Reference;
  /** What is meant instead if its task exists: "add the report to Home" may only move it. */
  ifExisting?: Change;
}

export type Intent = (
  | Change
  | List
  | Create
  | { kind: Action; target: Reference }
  | { kind: 'comment'; target: Reference; text: string }
  | { kind: 'project'; input: ToolArguments['manage_project'] }
  | { kind: 'lookUp'; input: ToolArguments['look_up'] }
  | { kind: 'plan'; input: ToolArguments['plan'] }
  | { kind: 'report'; input: ToolArguments['report'] }
  | { kind: 'intake'; input: ToolArguments['intake'] }
  | { kind: 'summary' | 'undo' | 'more' }
  | { kind: 'remark'; remark: Remark }
) & {
  /** The words mean this only if they name a real task: "I sent the invoice" may be just news. */
  isTentative?: boolean;
};

/** One part of a message. Its intents are what it may mean, the likeliest first. */
export interface Request {
  text: string;
  intents: Intent[];
  /** Its words before the task's name. "Move A to Friday and B to Monday" uses them again. */
  lead: string;
  /** Only a few of its words were recognized, so any closer reading of them comes first. */
  isLoose?: boolean;
}

/** One way to cut a message into requests. */
export type Reading = Request[];

export interface Context extends ParseContext {
  language: Language;
  projects: readonly { name: string }[];
  /** Read only for a message that may name one of several words. */
  labels?: readonly string[];
  /** The personal space comes first. */
  spaces: readonly { id: string; name: string }[];
  /** What came before the request, such as "I need to call the bank" before "please remind me". */
  preamble: string;
}

export function targetOf(intent: Intent | undefined): Reference | undefined {
  return intent && 'target' in intent ? intent.target : undefined;
}

const readingKinds: Intent['kind'][] = [
  ...(['list', 'show', 'history', 'blockers', 'dependents', 'lookUp', 'more'] as const),
  ...(['plan', 'report', 'summary', 'remark'] as const),
];

export function isWrite({ kind }: Intent): boolean {
  return !readingKinds.includes(kind);
}

/** Some of its words were passed over. */
export function isVague({ isLoose, intents: [intent] }: Request): boolean {
  return isLoose === true || (intent?.kind === 'list' && intent.hasStrayWords === true);
}
