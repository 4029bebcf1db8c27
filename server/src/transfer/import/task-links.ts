import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import type { ImportedTask } from '../../tasks/service.ts';
import type { Draft } from './draft.ts';
import { listIn } from './table.ts';
import { quoted } from './warnings.ts';

export interface NamedLinks extends Pick<Draft, 'blockers' | 'blocks'> {
  task: ImportedTask;
  warn(reason: Message): void;
}

/** Turns the dependencies that a file gives by ref or title, from either end, into `blockerUids`. */
export function linkBlockers(links: readonly NamedLinks[], find: (name: string) => ImportedTask | undefined): void {
  for (const { task, blockers = [], blocks = [], warn } of links) {
    // A title may have commas of its own.
    const named = (cells: string[]): ImportedTask[] =>
      cells
        .flatMap((cell) => (find(cell) ? cell : listIn(cell)))
        .flatMap((name) => {
          const other = find(name);
          if (!other) warn(msg('Not kept: the dependency on {text}, which is not imported.', { text: quoted(name) }));
          return other ?? [];
        });
    const pairs = [
      ...named(blockers).map((other) => [task, other] as const),
      ...named(blocks).map((other) => [other, task] as const),
    ];
    for (const [waiting, blocker] of pairs) {
      waiting.blockerUids ??= [];
      waiting.blockerUids.push(blocker.uid);
    }
  }
}
