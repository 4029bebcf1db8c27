import type { ParseContext } from '../../../../core/src/dates/parse/schedule.ts';
import type { ToolArguments } from '../../tools/registry.ts';

export type Filter = ToolArguments['find_tasks'];
export type Draft = ToolArguments['create_tasks']['tasks'][number];
export type Edit = Omit<ToolArguments['update_tasks']['tasks'][number], 'id'>;

/** Tasks that the person describes, by words of their titles or by a filter. */
export interface TaskDescription {
  kind: 'described';
  /** The original wording, which may be an exact title. */
  text: string;
  words: string[];
  filter: Filter;
  /** Breaks ties between tasks whose titles match equally. */
  day?: string;
  isPlural: boolean;
}

export type Target =
  | TaskDescription
  | { kind: 'ids'; ids: number[] }
  /** "The second one". Positions count from 0, and -1 is the last. */
  | { kind: 'listed'; positions: number[] }
  /** "It" or "them". */
  | { kind: 'recent'; isPlural: boolean };

export type CannedReply =
  | 'greeting'
  | 'thanks'
  | 'dismissal'
  | 'help'
  | 'tooLong'
  | 'tooMany'
  | 'projectsByHand'
  | 'newProject'
  | 'exclusion';

export type Command =
  /** A draft whose title is empty leads to a question. */
  | { kind: 'create'; drafts: Draft[]; parent?: Target }
  | { kind: 'list'; filter: Filter; words: string[] }
  | { kind: 'show' | 'complete' | 'delete'; target: Target }
  /** `moveTo` is a phrase, since what it means depends on each task's present date. */
  | { kind: 'change'; target: Target; edit: Edit; moveTo?: string }
  | { kind: 'comment'; target: Target; text: string }
  | { kind: 'summary' | 'undo' | 'more' | 'projects' }
  | { kind: 'remark'; remark: CannedReply };

export interface Context extends ParseContext {
  projects: readonly { name: string }[];
  /** The personal space comes first. */
  spaces: readonly { id: string; name: string }[];
  /** What came before the clause being read, such as "I need to call the bank" before "please remind me". */
  preamble: string;
}
