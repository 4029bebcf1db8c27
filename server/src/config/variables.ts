import { z } from 'zod';

/** The kinds of value that environment variables hold. */
export const port = z.coerce.number('must be a port number').int().min(1).max(65_535);

export const httpUrl = z.url({ protocol: /^https?$/, error: 'must be an http or https URL' });

export const baseUrl = httpUrl.transform((url) => url.replace(/\/+$/, ''));

export const onOrOff = z.enum(['on', 'off']).transform((value) => value === 'on');

export function listOf<Item>(item: z.ZodType<Item, string>): z.ZodType<Item[], string | undefined> {
  return z
    .string()
    .transform((value) => value.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(item))
    .default([]);
}
