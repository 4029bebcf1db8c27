import { sql } from 'kysely';
import { AppError, invalidInput, notFound } from '../../../core/src/api/errors.ts';
import type { ChatFile } from '../../../core/src/api/schemas/chat.ts';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import type { FileReader } from '../inference/file-reader.ts';
import { type FileFormat, formatOf } from '../inference/files/formats.ts';
import { mediaTypeOf } from '../tasks/media-type.ts';
import type { Notes } from '../tools/tool.ts';
import type { ChatDb, FileRow, TurnRow } from './tables.ts';

const unsentKept = 20;
/** What providers take. */
const pictureBytes = 3_750_000;
const pictureTypes = /^image\/(png|jpeg|webp|gif)$/;

function unreadable(reason: Message): AppError {
  return new AppError('invalid', 'UnreadableFile', reason);
}

/** A file is uploaded first. The message that names it makes it its thread's, and it is deleted with that thread. */
export class FileStore {
  readonly #db: ChatDb;
  readonly #reader: FileReader | undefined;

  constructor(db: ChatDb, reader: FileReader | undefined) {
    this.#db = db;
    this.#reader = reader;
  }

  async add(personId: string, name: string, content: Buffer): Promise<ChatFile> {
    if (content.length === 0) throw invalidInput(msg('The file is empty. Send its bytes as the request body.'));
    const mediaType = await mediaTypeOf(content);
    if (!formatOf(name, mediaType))
      throw unreadable(msg('The assistant reads pictures, PDF, Word, mail, HTML and text files.'));
    const unsent = this.#db
      .selectFrom('chat_files')
      .select('id')
      .where('person_id', '=', personId)
      .where('thread_id', 'is', null);
    await this.#db
      .deleteFrom('chat_files')
      .where('id', 'in', unsent.orderBy('created_at', 'desc').offset(unsentKept - 1))
      .execute();
    return this.#db
      .insertInto('chat_files')
      .values({ person_id: personId, name, media_type: mediaType, content })
      .returning(['id', 'name'])
      .executeTakeFirstOrThrow();
  }

  /** A failed first message leaves an empty thread, from which a retry may take the file. */
  async giveTo({ id: turnId, person_id, thread_id }: TurnRow, ids: readonly string[]): Promise<ChatFile[]> {
    const empty = this.#db
      .selectFrom('chat_threads')
      .select('id')
      .where('person_id', '=', person_id)
      .where('message_count', '=', 0);
    const found = await this.#db
      .updateTable('chat_files')
      .set({ thread_id })
      .where('id', 'in', ids)
      .where('person_id', '=', person_id)
      .where((eb) => eb('thread_id', 'is', null).or('thread_id', '=', thread_id).or('thread_id', 'in', empty))
      .returning(['id', 'name'])
      .execute();
    const files = [...new Set(ids)].map((id) => {
      const file = found.find((each) => each.id === id);
      if (!file) throw notFound('File', id);
      return file;
    });
    await this.#db
      .updateTable('chat_turns')
      .set({ files: JSON.stringify(files) })
      .where('id', '=', turnId)
      .execute();
    return files;
  }

  get(threadId: string, id: string): Promise<FileRow> {
    return this.#db
      .selectFrom('chat_files')
      .selectAll()
      .where((eb) => eb.and({ id, thread_id: threadId }))
      .executeTakeFirstOrThrow(() => notFound('File', id));
  }

  async open(threadId: string, id: string): Promise<Notes> {
    const { name, media_type: mediaType, content } = await this.get(threadId, id);
    const isPicture = pictureTypes.test(mediaType) && content.length <= pictureBytes;
    return {
      file: { id, name },
      picture: isPicture ? `data:${mediaType};base64,${content.toString('base64')}` : undefined,
      text: () => this.#read(formatOf(name, mediaType) ?? 'text', content),
    };
  }

  async #read(format: FileFormat, content: Buffer): Promise<string> {
    if (!this.#reader) throw unreadable(msg('This server does not read files, since FILE_TEXT is off.'));
    const read = await this.#reader.read(format, content.length, async function* () {
      yield content;
    });
    if ('unreadable' in read) throw unreadable(read.unreadable);
    const text = read.pages.map((page) => page.text).join('\n');
    if (!text.trim()) throw unreadable(msg('I found no text in it.'));
    return text;
  }

  async removeUnsent(): Promise<void> {
    await this.#db
      .deleteFrom('chat_files')
      .where('thread_id', 'is', null)
      .where('created_at', '<', sql<string>`now() - interval '1 day'`)
      .execute();
  }
}
