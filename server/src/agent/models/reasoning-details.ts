import { isRecord } from '../../tools/arguments.ts';

type Detail = Record<string, unknown>;

const textFields: Record<string, string> = { 'reasoning.text': 'text', 'reasoning.summary': 'summary' };

/**
 * OpenRouter streams a block of reasoning as pieces with the same type and index, the signature last. The signature is
 * valid only for the whole block. Encrypted blocks arrive whole.
 */
export function mergeReasoningDetails(pieces: readonly unknown[]): Detail[] {
  const blocks: Detail[] = [];
  for (const piece of pieces.filter(isRecord)) {
    const field = textFields[`${piece.type}`];
    const block = blocks.findLast(({ type, index }) => type === piece.type && index === piece.index);
    const startsAnother = block?.signature && piece.text && piece.signature !== block.signature;
    if (!field || !block || startsAnother) blocks.push({ ...piece });
    else {
      block[field] = `${block[field] ?? ''}${piece[field] ?? ''}`;
      for (const [name, value] of Object.entries(piece)) if (value) block[name] ||= value;
    }
  }
  return blocks;
}
