import { AppError, invalidInput } from '../../../../core/src/api/errors.ts';
import { escapeMarkdown, truncate } from '../../lib/text.ts';
import type { FileName, Notes, ToolContext } from '../tool.ts';
import { type ActionItem, readNotes } from './read-notes.ts';
import { sentences } from './sentences.ts';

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
  { openFile, findActions }: ToolContext,
): Promise<Reading> {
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
      if (start !== whole) reading.problems.push(sentences.intake.cut(name));
      return start;
    }
    try {
      const items = (await findActions?.({ ...source, text: readStart })) ?? readNotes(await readStart(), isMember);
      reading.items.push(...items);
      if (source.file && items.length > 0) reading.files.push(source.file);
    } catch (error) {
      if (!(error instanceof AppError) || error.code !== 'UnreadableFile') throw error;
      reading.problems.push(sentences.intake.unreadable(name, escapeMarkdown(error.message)));
    }
  }
  return reading;
}
