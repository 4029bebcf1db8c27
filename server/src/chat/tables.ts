import type { ColumnType, Generated, Kysely, Selectable } from 'kysely';
import type { Confirmation, Ending } from '../../../core/src/api/schemas/chat.ts';
import type { Step, Turn } from '../agent/conversation.ts';
import type { Proposal } from '../agent/turn.ts';
import type { Taint } from '../tools/taint.ts';
import type { FileName } from '../tools/tool.ts';

type Json<Value> = ColumnType<Value, never, string | null>;

interface ThreadTable {
  id: string;
  person_id: string;
  /** The title that its owner gave it. */
  name: string | null;
  /** The start of its first message. */
  opening: string | null;
  preview: Generated<string>;
  message_count: Generated<number>;
  is_active: Generated<boolean>;
  /** True if created explicitly. A thread left empty by a failed first message is hidden. */
  is_listed_empty: Generated<boolean>;
  /** Whether a turn is running in it. */
  is_busy: Generated<boolean>;
  created_at: Generated<string>;
  updated_at: Generated<string>;
}

/** A person's message and the reply to it. Its id is also the reply's, the confirmation's and the journal batch's. */
interface TurnTable {
  id: string;
  thread_id: string;
  person_id: string;
  /** From 0, with no gaps, so a page of history is a range. */
  position: number;
  message_id: Generated<string>;
  message: string;
  files: Json<FileName[]>;
  started_at: Generated<string>;
  idempotency_key: string | null;
  fingerprint: string | null;
  lease_until: string;
  steps: Json<Step[]>;
  /** The thread's taint up to and including this turn. */
  exposure: Json<Taint | null>;
  /** Null while it runs. */
  ending: Ending | null;
  ended_at: string | null;
  reply: Generated<string>;
  listing: Json<Turn['listing']>;
  suggestions: Json<string[]>;
  proposal: Json<Proposal | null>;
  decision: Exclude<Confirmation['state'], 'pending'> | null;
}

interface FileTable {
  id: Generated<string>;
  person_id: string;
  /** Null until a message has brought it into a thread. */
  thread_id: string | null;
  name: string;
  media_type: string;
  content: Buffer;
  created_at: Generated<string>;
}

interface UsageTable {
  person_id: string;
  day: string;
  turns: number;
  model_calls: number;
  input_tokens: number;
  output_tokens: number;
}

export type ChatTables = {
  chat_threads: ThreadTable;
  chat_turns: TurnTable;
  chat_files: FileTable;
  chat_usage: UsageTable;
};
export type ChatDb = Kysely<ChatTables>;
export type ThreadRow = Selectable<ThreadTable>;
export type FileRow = Selectable<FileTable>;
export type TurnRow = Selectable<TurnTable>;
