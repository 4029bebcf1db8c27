import { z } from 'zod';
import { Id, Name } from '../../tasks/values.ts';
import { booleanParameter, Instant, integerParameter, pageSizeParameter, requiredText, text } from '../input.ts';
import { limits } from '../limits.ts';
import { Action, Task } from './tasks.ts';

export const Uuid = z.guid('must be a UUID').toLowerCase();

export const ChatFile = z.object({ id: z.uuid(), name: z.string() });
export type ChatFile = z.infer<typeof ChatFile>;

export const filesPerMessage = 5;

export const NewMessage = z.object({
  message: requiredText(limits.messageLength),
  threadId: Uuid.nullish().describe('Without one, the message starts a thread'),
  fileIds: z
    .array(Uuid)
    .max(filesPerMessage, `a message holds at most ${filesPerMessage} files`)
    .optional()
    .describe('From `POST /api/Chat/files`'),
});
export type NewMessage = z.output<typeof NewMessage>;

export const Receipt = z
  .object({
    id: Id.describe("The journal's entry, which `POST /api/changes/{id}/undo` takes"),
    kind: z.enum(['created', 'updated', 'completed', 'deleted']),
    action: Action.describe('Finer than `kind`: a comment and a restore are both `updated` there'),
    task: Task.describe('As the change left it'),
    undone: z.boolean(),
  })
  .meta({ id: 'Receipt' });
export type Receipt = z.infer<typeof Receipt>;

export const Confirmation = z
  .object({
    id: z.uuid(),
    summary: z.string().describe('Plain text'),
    taskIds: z.array(Id).describe('The existing tasks that it would change'),
    items: z.array(
      z.object({
        action: Action,
        taskId: Id.nullable().describe('Null for a task that would be created'),
        title: z.string(),
        sharedWith: z.string().nullable().describe('The shared space that would get to read something new'),
        text: z.string().nullable().describe('What it would get to read besides the title'),
        optional: z.boolean().describe('Whether the rest can be approved without it'),
        note: z.string().nullable().describe('Plain text, such as its date'),
      }),
    ),
    files: z.array(ChatFile).describe('The files that its new tasks came from'),
    state: z.enum(['pending', 'approved', 'declined', 'expired']),
    expiresAt: Instant,
  })
  .meta({ id: 'Confirmation' });
export type Confirmation = z.infer<typeof Confirmation>;

export const Ending = z
  .enum(['answered', 'limited', 'stopped', 'failed', 'interrupted'])
  .describe('`limited` ran out of steps, `stopped` was stopped by its caller, `interrupted` by the server');
export type Ending = z.infer<typeof Ending>;

const TurnDetails = z.object({
  functionCalls: z.array(
    z.object({ name: z.string(), arguments: z.unknown(), result: z.unknown(), timestamp: Instant }),
  ),
  ending: Ending,
  tasks: z.array(Task).describe('The tasks that the reply lists, as they are now'),
  caption: z.string().nullable().describe('The reply without its list, for a client that draws `tasks` itself'),
});

const Outcome = z.object({
  suggestions: z.array(z.string()),
  changes: z.array(Receipt).describe('From the journal'),
  confirmation: Confirmation.nullable(),
});

export const Reply = z
  .object({
    threadId: z.uuid(),
    messageId: z.uuid().describe('Also undoes the whole turn, at `POST /api/changes/{id}/undo`'),
    message: z.string().describe('Markdown'),
    createdAt: Instant,
    ...Outcome.shape,
    metadata: TurnDetails,
  })
  .meta({ id: 'Reply' });
export type Reply = z.infer<typeof Reply>;

export const Message = z
  .object({
    id: z.uuid(),
    role: z.enum(['user', 'assistant']),
    content: z.string(),
    files: z.array(ChatFile).optional(),
    createdAt: Instant,
    metadata: TurnDetails.extend(Outcome.shape).nullable().describe("Null for the person's own messages"),
  })
  .meta({ id: 'Message' });
export type Message = z.infer<typeof Message>;

export const Thread = z
  .object({
    id: z.uuid(),
    title: z.string(),
    preview: z.string(),
    createdAt: Instant,
    updatedAt: Instant,
    messageCount: z.int(),
    isActive: z.boolean().describe('False once it is archived'),
  })
  .meta({ id: 'Thread' });
export type Thread = z.infer<typeof Thread>;

export const ThreadPatch = z.strictObject({ title: Name, isActive: z.boolean() }).partial();
export type ThreadPatch = z.output<typeof ThreadPatch>;

function inAnyCase<const Word extends string>(words: readonly [Word, ...Word[]]): z.ZodType<Word, unknown> {
  return z.preprocess(
    (value) => words.find((word) => word.toLowerCase() === String(value).toLowerCase()) ?? value,
    z.enum(words),
  );
}

const page = integerParameter(1, 1_000_000).default(1);
const SortOrder = inAnyCase(['asc', 'desc']);
const Paged = z.object({ totalCount: z.int(), page: z.int(), pageSize: z.int(), hasMore: z.boolean() });

export const ThreadQuery = z.object({
  page,
  pageSize: pageSizeParameter.default(20),
  sortBy: inAnyCase(['UpdatedAt', 'CreatedAt']).default('UpdatedAt'),
  sortOrder: SortOrder.default('desc'),
  isActive: booleanParameter.optional(),
  q: text(limits.searchLength).optional().describe('Text that the title or a message holds'),
});
export type ThreadQuery = z.output<typeof ThreadQuery>;

export const ThreadPage = z.object({ threads: z.array(Thread), ...Paged.shape });
export type ThreadPage = z.infer<typeof ThreadPage>;

export const MessageQuery = z.object({
  page,
  pageSize: pageSizeParameter.default(50),
  sortOrder: SortOrder.default('asc').describe('`desc` starts from the newest'),
});
export type MessageQuery = z.output<typeof MessageQuery>;

export const MessagePage = z.object({ threadId: z.uuid(), messages: z.array(Message), ...Paged.shape });
export type MessagePage = z.infer<typeof MessagePage>;

export const Assistant = z.object({
  kind: z.enum(['model', 'interpreter']),
  name: z.string(),
  suggestions: z.array(z.string()).describe('Requests to start with'),
});
export type Assistant = z.infer<typeof Assistant>;

const Spending = z.object({ turns: z.int(), modelCalls: z.int(), inputTokens: z.int(), outputTokens: z.int() });
export type Spending = z.infer<typeof Spending>;

export const Usage = z.object({
  dailyTokenBudget: z.int().describe('For each person'),
  days: z.array(Spending.extend({ day: z.iso.date() })).describe('UTC days with any use, oldest first'),
  people: z.array(Spending.extend({ id: z.string(), name: z.string().nullable() })).describe('The 200 who used most'),
});
export type Usage = z.infer<typeof Usage>;

/** The AG-UI events that `/api/Chat/stream` sends. The text's deltas add up to the reply's `message`. */
export type ChatEvent =
  | { type: 'RUN_STARTED'; threadId: string; runId: string }
  | { type: 'STEP_STARTED' | 'STEP_FINISHED'; stepName: string }
  | { type: 'TOOL_CALL_START'; toolCallId: string; toolCallName: string; parentMessageId: string }
  | { type: 'TOOL_CALL_ARGS'; toolCallId: string; delta: string }
  | { type: 'TOOL_CALL_END'; toolCallId: string }
  | { type: 'TOOL_CALL_RESULT'; toolCallId: string; messageId: string; content: string; role: 'tool' }
  | { type: 'TEXT_MESSAGE_START'; messageId: string; role: 'assistant' }
  | { type: 'TEXT_MESSAGE_CONTENT'; messageId: string; delta: string }
  | { type: 'TEXT_MESSAGE_END'; messageId: string }
  | { type: 'RUN_FINISHED'; threadId: string; runId: string; result: Reply }
  | {
      type: 'RUN_ERROR';
      code: string;
      message: string;
      metadata: { status: number; stored: boolean; localizedMessage?: string };
    };
