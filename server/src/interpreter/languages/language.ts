import type { english } from './en/index.ts';

/** A language is words and phrases only, in the notation of `notation.ts`. What they mean is decided in `parse/`. */
export type Language = typeof english;
