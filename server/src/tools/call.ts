export interface RequestedCall {
  id: string;
  name: string;
  /** As the model gave them: an object, or the text that was not JSON. */
  arguments: unknown;
  /** Fields of the provider's own, which it wants back with the call. */
  extras?: Record<string, unknown>;
}

/** A call that was refused or put off. `error` is `AwaitingConfirmation` where it waits for the person. */
export interface ToolFailure {
  error: string;
  message: string;
}

export function isFailure(result: object): result is ToolFailure {
  return 'error' in result;
}
