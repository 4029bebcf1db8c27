import { Fragment, type ReactNode } from 'react';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import { t } from './i18n.ts';

const isApple = /Mac|iPhone|iPad/.test(navigator.platform);

const keyNames: Record<string, string | Message> = {
  $mod: isApple ? '⌘' : msg('key|Ctrl'),
  Alt: isApple ? '⌥' : 'Alt',
  Escape: msg('key|Esc'),
  Shift: msg('key|Shift'),
  Enter: msg('key|Enter'),
  Backspace: msg('key|Backspace'),
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
};

/** Renders a shortcut given in tinykeys syntax, such as `$mod+k` or `g t`. */
export function Keys({ keys }: { keys: string }): ReactNode {
  const presses = keys.replaceAll(/\[\w+\]\+/g, '').split(' ');
  return (
    <span className="inline-flex shrink-0 items-center gap-1 text-[11px] font-normal text-muted">
      {[...presses.entries()].map(([position, press]) => (
        <Fragment key={position}>
          {position > 0 && t('then')}
          {press.split('+').map((key) => (
            <kbd key={key} className="min-w-5 rounded-sm border bg-canvas px-1 text-center font-sans leading-[18px]">
              {nameOf(key)}
            </kbd>
          ))}
        </Fragment>
      ))}
    </span>
  );
}

function nameOf(key: string): string {
  const name = keyNames[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  return typeof name === 'string' ? name : t(name);
}
