export interface RequestedCall {
  id: string;
  name: string;
  /** As the model gave them: an object, or the text that was not JSON. */
  arguments: unknown;
  /** Provider-specific fields to send back with the call. */
  extras?: Record<string, unknown>;
}

/** A failed or deferred call. `error` is `AwaitingConfirmation` if it needs approval. */
export interface ToolFailure {
  error: string;
  message: string;
}

export function isFailure(result: object): result is ToolFailure {
  return 'error' in result;
}
