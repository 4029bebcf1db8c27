/** A list is joined with "and". */
export type Value = string | number | boolean | Message | readonly Value[];
export type Values = Record<string, Value>;

/** A sentence that is not worded yet. It is plain JSON, so it can be stored or sent. */
export interface Message {
  /** The English text in ICU syntax, after an optional context, as in `verb|Open`. */
  id: string;
  values?: Values;
}

/** Only a literal can be extracted, so a `string` of unknown content is refused. */
export type Literal<Text extends string> = string extends Text ? never : Text;

/** Marks a message for translation where the reader's language is not known yet. */
export function msg<Text extends string>(id: Literal<Text>, values?: Values): Message {
  return values ? { id, values } : { id };
}

export function englishOf(id: string): string {
  return id.replace(/^[a-z ]+\|/, '');
}
