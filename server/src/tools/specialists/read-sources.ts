import { AppError, invalidInput } from '../../../../core/src/api/errors.ts';
import { escapeMarkdown, truncate } from '../../lib/text.ts';
import type { FileName, Notes, ToolContext } from '../tool.ts';
import { translatorOf } from './format.ts';
import { type ActionItem, readNotes } from './read-notes.ts';

const charactersRead = 20_000;

interface Reading {
  items: ActionItem[];
  files: FileName[];
  /** Markdown. */
  problems: string[];
}

/** A model reads each source if there is one. The rules do otherwise, or if it gives nothing of use. */
export async function readSources(
  { text, fileIds = [] }: { text?: string; fileIds?: string[] },
  isMember: (name: string) => boolean,
  context: ToolContext,
): Promise<Reading> {
  const { openFile, findActions } = context;
  const t = translatorOf(context);
  if (fileIds.length > 0 && !openFile) throw invalidInput('fileIds: only a chat has files. Give the notes as text.');
  const sources: Notes[] = text ? [{ text: async () => text }] : [];
  for (const id of new Set(fileIds)) if (openFile) sources.push(await openFile(id));

  const reading: Reading = { items: [], files: [], problems: [] };
  for (const source of sources) {
    const name = escapeMarkdown(source.file?.name ?? '');
    let start: string | undefined;
    async function readStart(): Promise<string> {
      if (start !== undefined) return start;
      const whole = await source.text();
      start = truncate(whole, charactersRead);
      if (start !== whole) reading.problems.push(t('“{name}” is long, so I read only its start.', { name }));
      return start;
    }
    try {
      const items = (await findActions?.({ ...source, text: readStart })) ?? readNotes(await readStart(), isMember);
      reading.items.push(...items);
      if (source.file && items.length > 0) reading.files.push(source.file);
    } catch (error) {
      if (!(error instanceof AppError) || error.code !== 'UnreadableFile') throw error;
      reading.problems.push(
        t('I could not read “{name}”. {reason}', { name, reason: escapeMarkdown(error.messageIn(t)) }),
      );
    }
  }
  return reading;
}
