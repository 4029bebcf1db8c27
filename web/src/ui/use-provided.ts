import { type Context, use } from 'react';

/** Reads a context, and throws if it has no provider. */
export function useProvided<Value>(context: Context<Value | null>): Value {
  const value = use(context);
  if (value === null) throw new Error('A component was rendered outside the provider that it needs.');
  return value;
}
