import { useState } from 'react';

interface ActionState<Input, Result> {
  isPending: boolean;
  input?: Input;
  result?: Result;
  error?: Error;
}

/** Runs an async function, and keeps the state of its latest call. */
export function useAction<Result, Input = void>(
  action: (input: Input) => Promise<Result>,
  onError?: (error: Error) => void,
): ActionState<Input, Result> & { run(input: Input): void; reset(): void } {
  const [state, setState] = useState<ActionState<Input, Result>>({ isPending: false });

  async function run(input: Input): Promise<void> {
    const started = { input, isPending: true };
    setState(started);
    const outcome = await action(input).then(
      (result) => ({ result }),
      (error: Error) => ({ error }),
    );
    if ('error' in outcome) onError?.(outcome.error);
    setState((latest) => (latest === started ? { input, isPending: false, ...outcome } : latest));
  }

  return { ...state, run, reset: () => setState({ isPending: false }) };
}
