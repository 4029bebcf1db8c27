import { createElement, Fragment, type ReactNode } from 'react';
import type { Literal } from '../../../core/src/i18n/message.ts';
import { english, type Translator } from '../../../core/src/i18n/translator.ts';

/** Words a message in the person's language. The app renders anew when that changes, so never keep a result for good. */
export const t: Translator = english;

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
