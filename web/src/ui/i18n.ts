import { createElement, Fragment, type ReactNode, useSyncExternalStore } from 'react';
import type { Literal } from '../../../core/src/i18n/message.ts';
import {
  type Catalogue,
  createTranslator,
  english,
  languageOf,
  type Translator,
} from '../../../core/src/i18n/translator.ts';

const files = import.meta.glob<string>(['../../../core/src/i18n/messages/*.json', '!**/en.json'], {
  query: '?url',
  import: 'default',
  eager: true,
});
const urls = new Map(Object.entries(files).map(([path, url]) => [path.replace(/.*\/|\.json/g, ''), url]));
const catalogues = new Map<string, Catalogue>([['en', {}]]);
const listeners = new Set<() => void>();
const timeoutMs = 10_000;
let wanted: string | undefined;

export const languages = ['en', ...urls.keys()];

/** Words a message in the person's language. The screens are mounted anew when that changes. */
export let t: Translator = english;

async function loadCatalogue(language: string): Promise<void> {
  const url = urls.get(language);
  if (!url || catalogues.has(language)) return;
  const response = await fetch(url, { signal: AbortSignal.timeout(timeoutMs) });
  if (response.ok) catalogues.set(language, await response.json());
}

/** If the catalogue cannot be loaded, the words are English until a later call can load it. */
export async function setLocale(locale: string): Promise<void> {
  wanted = locale;
  const closest = languageOf(locale, languages);
  await loadCatalogue(closest).catch(() => {});
  const language = catalogues.has(closest) ? closest : 'en';
  if (locale !== wanted || (locale === t.locale && language === t.language)) return;
  t = createTranslator(locale, language, catalogues.get(language));
  document.documentElement.lang = language;
  for (const notify of listeners) notify();
}

function subscribe(notify: () => void): () => void {
  listeners.add(notify);
  return () => listeners.delete(notify);
}

/** Renders again when the locale changes. Only what is outside the screens needs this. */
export function useTranslator(): Translator {
  return useSyncExternalStore(subscribe, () => t);
}

/** Like `t`, for a message with elements among its values, or with tags such as `<link>…</link>`. */
export function rich<Text extends string>(
  id: Literal<Text>,
  values: Record<string, ReactNode | ((children: ReactNode) => ReactNode)>,
): ReactNode {
  const join = (parts: ReactNode[]): ReactNode => createElement(Fragment, null, ...parts);
  const entries = Object.entries(values).map(([name, value]) => [
    name,
    typeof value === 'function' ? (parts: ReactNode[]) => value(join(parts)) : value,
  ]);
  return join(t.parts<ReactNode>(id, Object.fromEntries(entries)));
}
