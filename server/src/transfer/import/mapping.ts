import type {
  ImportMapping,
  MappedField,
  MappingReport,
  StatusMeaning,
} from '../../../../core/src/api/schemas/transfer.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import type { Translator } from '../../../../core/src/i18n/translator.ts';
import type { Status } from '../../../../core/src/tasks/values.ts';
import type { Draft } from './draft.ts';
import { isCancelled } from './keywords.ts';
import type { Column, Table } from './table.ts';
import { quoted } from './warnings.ts';

/** A column with more words than this is no status column. */
const maxStatuses = 30;

function meaningOf(word: string, found: Status | undefined): StatusMeaning {
  if (found === 'Completed') return 'done';
  return isCancelled(word) ? 'cancelled' : 'open';
}

/** Which column feeds which field, and what each status means: as the person chose, or else as recognised. */
export class TableMapping {
  readonly #table: Table;
  readonly #chosenColumns: NonNullable<ImportMapping['columns']>;
  readonly #chosenStatuses: Map<string, StatusMeaning>;
  readonly #columns: MappingReport['columns'] = {};
  readonly #statuses = new Map<string, StatusMeaning>();
  readonly #unknownStatuses = new Set<string>();
  readonly #questions: Message[] = [];

  constructor(table: Table, { columns = {}, statuses = {} }: ImportMapping = {}) {
    this.#table = table;
    this.#chosenColumns = columns;
    this.#chosenStatuses = new Map(Object.entries(statuses));
  }

  get hasTitle(): boolean {
    return Boolean(this.#columns.title);
  }

  isChosen(field: MappedField): boolean {
    return this.#chosenColumns[field] !== undefined;
  }

  /** The key of the field's column: the chosen one, or else the first of these that no other field has. */
  keyFor(field: MappedField, keys: readonly string[]): string | undefined {
    const chosen = this.#chosenColumns[field];
    const taken = Object.values({ ...this.#chosenColumns, ...this.#columns }).map((name) => this.#table.keyNamed(name));
    const recognised = this.#table.firstOf(...keys.filter((key) => !taken.includes(key)));
    const key = chosen === null ? undefined : (this.#table.keyNamed(chosen) ?? recognised);
    this.#columns[field] = this.#table.nameOf(key) ?? null;
    return key;
  }

  column(field: MappedField, keys: readonly string[]): Column {
    const key = this.keyFor(field, keys);
    return key === undefined ? () => '' : this.#table.column(key);
  }

  /** A row's status, from its status word and from what the format makes of the whole row. */
  status(word: string, found: Status | undefined): Pick<Draft, 'status' | 'skip'> & { lost: Message[] } {
    const chosen = this.#chosenStatuses.get(word);
    const meaning = chosen ?? meaningOf(word, found);
    const isUnknown = word !== '' && !chosen && !found && meaning === 'open';
    if (word && this.#statuses.size < maxStatuses) {
      this.#statuses.getOrInsert(word, meaning);
      if (isUnknown) this.#unknownStatuses.add(word);
    }
    const lost = isUnknown ? [msg('the status {text}', { text: quoted(word) })] : [];
    if (meaning === 'cancelled') return { skip: msg('It is cancelled.'), lost };
    if (meaning === 'done') return { status: 'Completed', lost };
    return { status: found === 'Completed' ? 'Pending' : found, lost };
  }

  ask(question: Message): void {
    this.#questions.push(question);
  }

  /** Complete only once the rows have been read. */
  report(t: Translator): MappingReport {
    const unknown = [...this.#unknownStatuses].map(quoted).join(', ');
    return {
      headers: this.#table.names,
      columns: this.#columns,
      statuses: Object.fromEntries(this.#statuses),
      questions: [
        ...(this.hasTitle ? [] : [msg('Which column holds the titles?')]),
        ...this.#questions,
        ...(unknown
          ? [msg('Which of these statuses mean done: {statuses}? They count as open for now.', { statuses: unknown })]
          : []),
      ].map((question) => t(question)),
    };
  }
}
