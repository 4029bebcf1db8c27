import type { TextRange } from '../../../../../core/src/api/schemas/quick-add.ts';

/** Adjusts ranges for one edit to their text. A range that was itself edited is dropped. */
export function adjustRanges<Part extends TextRange>(ranges: readonly Part[], before: string, after: string): Part[] {
  const growth = after.length - before.length;
  return ranges.flatMap((range) => {
    if (after.startsWith(before.slice(0, range.end))) return range;
    if (!after.endsWith(before.slice(range.start))) return [];
    return { ...range, start: range.start + growth, end: range.end + growth };
  });
}
