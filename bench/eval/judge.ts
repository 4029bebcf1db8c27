export interface Utterance {
  text: string;
  source: string;
  effect: 'create' | 'read' | 'remove' | 'change' | 'write' | 'none';
  title?: string;
  when?: string;
  repeat?: string;
  locale?: string;
}

/** What one sentence did, read back from the database. */
export interface Trial {
  row: Utterance;
  reply: string;
  hasRead: boolean;
  createdTitles: string[];
  /** Of the task that the sentence is about. */
  subject: 'untouched' | 'changed' | 'removed';
  /** Whether an unrelated task was changed or removed. */
  touchedOthers: boolean;
}

const smallWords = new Set(['a', 'an', 'the', 'my', 'our']);

function hasWritten({ createdTitles, subject, touchedOthers }: Trial): boolean {
  return createdTitles.length > 0 || subject !== 'untouched' || touchedOthers;
}

export function hadEffect(trial: Trial): boolean {
  const { row, createdTitles, subject, touchedOthers } = trial;
  // Where the source names no task, as in "delete all my reminders", any may be meant.
  const isConfined = createdTitles.length === 0 && !(row.title && touchedOthers);
  const effects: Record<Utterance['effect'], boolean> = {
    create: createdTitles.length > 0 && subject === 'untouched' && !touchedOthers,
    read: trial.hasRead && !hasWritten(trial),
    remove: subject === 'removed' && isConfined,
    change: subject === 'changed' && isConfined,
    write: hasWritten(trial),
    none: !hasWritten(trial),
  };
  return effects[row.effect];
}

/** A question is a right answer to a request for a change, where the source names no task. */
export function askedBack(trial: Trial): boolean {
  const [firstLine = ''] = trial.reply.split('\n');
  return trial.row.effect !== 'read' && !trial.row.title && !hasWritten(trial) && firstLine.endsWith('?');
}

function wordsOf(text: string): string[] {
  return (text.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).filter((word) => !smallWords.has(word));
}

/** The same words in the same order. The source's title may hold the date, so the words of its date do not count. */
export function hasRightTitle({ row, createdTitles }: Trial): boolean {
  const dateWords = new Set(wordsOf(`${row.when ?? ''} ${row.repeat ?? ''}`));
  const undated = (title: string): string => String(wordsOf(title).filter((word) => !dateWords.has(word)));
  return createdTitles.length === 1 && undated(createdTitles[0] ?? '') === undated(row.title ?? '');
}
