import type { TextRange } from '../../../../core/src/api/schemas/quick-add.ts';

/** Where stretches of a text are after one edit to it. A stretch that the edit fell inside is gone. */
export function followEdit<Part extends TextRange>(stretches: readonly Part[], before: string, after: string): Part[] {
  const growth = after.length - before.length;
  return stretches.flatMap((stretch) => {
    if (after.startsWith(before.slice(0, stretch.end))) return stretch;
    if (!after.endsWith(before.slice(stretch.start))) return [];
    return { ...stretch, start: stretch.start + growth, end: stretch.end + growth };
  });
}
