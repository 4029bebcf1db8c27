import type { ChatEvent, Message, NewMessage, Reply } from '../../../../core/src/api/schemas/chat.ts';
import { msg, type Message as Wording } from '../../../../core/src/i18n/message.ts';
import type { Api } from '../api/client.ts';
import { unreachableError } from '../errors.ts';

const activities: Record<string, Wording> = {
  find_tasks: msg('Looking through your tasks'),
  get_task: msg('Reading a task'),
  get_summary: msg('Counting your tasks'),
  create_tasks: msg('Creating tasks'),
  update_tasks: msg('Updating tasks'),
  complete_tasks: msg('Completing tasks'),
  delete_tasks: msg('Deleting tasks'),
  add_comment: msg('Adding a comment'),
  look_up: msg('Looking up names'),
  restore_tasks: msg('Restoring tasks'),
  duplicate_tasks: msg('Copying tasks'),
  manage_project: msg('Changing a project'),
  plan: msg('Planning'),
  report: msg('Writing the report'),
  intake: msg('Reading the notes'),
  undo_change: msg('Undoing the last change'),
};

export const defaultActivity = msg('Working on it');

export interface Progress {
  /** Set once the server has accepted the message. */
  threadId?: string;
  replyId?: string;
  text: string;
  /** What the assistant is doing, while it is not writing. */
  activity: Wording | null;
}

export interface Outcome {
  /** Whether the server stored the message. If not, it is put back in the message box. */
  isStored: boolean;
  reply?: Message;
  /** Absent when the turn was answered, or stopped on purpose. */
  failure?: string;
}

interface TurnRequest {
  body: NewMessage;
  idempotencyKey: string;
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

function advance(progress: Progress, event: ChatEvent): Progress {
  switch (event.type) {
    case 'RUN_STARTED':
      return { ...progress, threadId: event.threadId, replyId: event.runId };
    case 'TOOL_CALL_START':
      return { ...progress, activity: activities[event.toolCallName] ?? defaultActivity };
    case 'TEXT_MESSAGE_CONTENT':
      return { ...progress, text: progress.text + event.delta, activity: null };
    default:
      return progress;
  }
}

function asMessage({ messageId, message, createdAt, metadata, suggestions, changes, confirmation }: Reply): Message {
  return {
    id: messageId,
    role: 'assistant',
    content: message,
    createdAt,
    metadata: { ...metadata, suggestions, changes, confirmation },
  };
}

/** Sends a message and streams the reply until it ends, fails or is aborted. Never rejects. */
export async function runTurn(api: Api, { body, idempotencyKey, signal, onProgress }: TurnRequest): Promise<Outcome> {
  let progress: Progress = { text: '', activity: defaultActivity };
  const headers = { 'idempotency-key': idempotencyKey };
  try {
    for await (const event of api.events('POST /api/Chat/stream', { body, headers, signal })) {
      if (event.type === 'RUN_FINISHED') return { isStored: true, reply: asMessage(event.result) };
      if (event.type === 'RUN_ERROR')
        return { isStored: event.metadata.stored, failure: event.metadata.localizedMessage ?? event.message };
      progress = advance(progress, event);
      onProgress(progress);
    }
    throw unreachableError();
  } catch (error) {
    const failure = signal.aborted ? undefined : (error as Error).message;
    const reply = progress.replyId ? await storedReply(api, progress) : undefined;
    return { isStored: reply !== undefined, reply, failure };
  }
}

/** Polls for the partial reply, which the server stores shortly after a stream is cut. */
async function storedReply(api: Api, { threadId = '', replyId }: Progress): Promise<Message | undefined> {
  for (const waitMs of [50, 150, 400, 1000, 2000]) {
    await new Promise((resolve) => setTimeout(resolve, waitMs));
    const request = { params: { id: threadId }, query: { sortOrder: 'desc', pageSize: 1 } } as const;
    const page = await api.call('GET /api/Chat/threads/{id}/messages', request).catch(() => null);
    const newest = page?.messages[0];
    if (!page || newest?.id === replyId) return newest;
  }
  return undefined;
}
