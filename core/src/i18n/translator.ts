import { type Formatters, IntlMessageFormat } from 'intl-messageformat';
import { englishOf, type Literal, type Message, type Value, type Values } from './message.ts';

/** The translations of one language, by message id. */
export type Catalogue = Record<string, string>;

export interface Translator {
  <Text extends string>(message: Literal<Text> | Message, values?: Values): string;
  /** Numbers and dates follow the locale, such as `de-CH`, even when there are no words for it. */
  readonly locale: string;
  /** The language of the words, such as `de`. */
  readonly language: string;
  list(items: readonly string[], type?: Intl.ListFormatType): string;
  /** For values that are not text, and for tags, which take a function. */
  parts<Part>(
    id: string,
    values: Record<string, string | number | Part | ((parts: Part[]) => Part)>,
  ): (string | Part)[];
}

/** The closest of `languages` to a locale: `pt-BR`, then `pt`, and otherwise English. */
export function languageOf(locale: string, languages: readonly string[]): string {
  const { language, script, region } = new Intl.Locale(locale).maximize();
  return [`${language}-${region}`, `${language}-${script}`, language].find((tag) => languages.includes(tag)) ?? 'en';
}

/** Making a formatter takes far longer than using one. */
function cached<Options, Format>(create: (options?: Options) => Format): (_: unknown, options?: Options) => Format {
  const formats = new Map<string, Format>();
  return (_, options) => {
    const key = JSON.stringify(options);
    const format = formats.get(key) ?? create(options);
    formats.set(key, format);
    return format;
  };
}

/** A message that the catalogue lacks is worded in English. */
export function createTranslator(locale: string, language = 'en', catalogue: Catalogue = {}): Translator {
  const formatters: Formatters = {
    getNumberFormat: cached((options) => new Intl.NumberFormat(locale, options as Intl.NumberFormatOptions)),
    getDateTimeFormat: cached((options) => new Intl.DateTimeFormat(locale, options)),
    getPluralRules: cached((options) => new Intl.PluralRules(language, options)),
  };
  const formats = new Map<string, IntlMessageFormat>();

  function textOf(id: string): string {
    return (Object.hasOwn(catalogue, id) && catalogue[id]) || englishOf(id);
  }

  function formatOf(id: string): IntlMessageFormat {
    let format = formats.get(id);
    if (!format) {
      format = new IntlMessageFormat(textOf(id), language, undefined, { formatters });
      formats.set(id, format);
    }
    return format;
  }

  function list(items: readonly string[], type?: Intl.ListFormatType): string {
    // Remit's English puts no comma before "and".
    return new Intl.ListFormat(language === 'en' ? 'en-GB' : language, { type }).format(items);
  }

  function word(value: Value): string | number | boolean {
    if (typeof value !== 'object') return value;
    return 'id' in value ? translate(value) : list(value.map((item) => String(word(item))));
  }

  function translate(message: string | Message, given?: Values): string {
    const { id, values = given } = typeof message === 'string' ? { id: message } : message;
    // Parsing each plain message would slow the first screen down.
    if (!values && !/[{<']/.test(textOf(id))) return textOf(id);
    const worded = values && Object.fromEntries(Object.entries(values).map(([name, value]) => [name, word(value)]));
    return String(formatOf(id).format(worded));
  }

  const parts: Translator['parts'] = (id, values) => [formatOf(id).format<unknown>(values)].flat() as never;
  return Object.assign(translate, { locale, language, list, parts });
}

/** For logs, the command line, models, and the API's `message`. */
export const english = createTranslator('en');
