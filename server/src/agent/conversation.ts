import { isFailure, type RequestedCall } from '../tools/call.ts';
import type { ToolName, ToolResults } from '../tools/registry.ts';

/** A call and its result are one record, so nothing that cuts or stops a thread can part them. */
export interface Call extends RequestedCall {
  result: object;
  at: string;
}

/** One answer of the model that called tools. */
export interface Step {
  text: string;
  calls: Call[];
  /** Fields of the provider's own, such as reasoning, and which provider wants them back. */
  replay?: { provider: string; fields: Record<string, unknown> };
  /** On a turn's last step: the reasoning of the reply that followed, which DeepSeek wants back in later turns. */
  replyReasoning?: string;
}

/** A finished exchange. */
export interface Turn {
  id: string;
  message: string;
  steps: Step[];
  reply: string;
  /** The tasks that the reply lists, in its order. `caption` is the reply without that list. */
  listing: { taskIds: number[]; caption?: string };
}

/** The result, if this is a call of that tool and it succeeded. */
export function resultOf<Name extends ToolName>(call: Call, name: Name): ToolResults[Name] | undefined {
  return call.name === name && !isFailure(call.result) ? (call.result as ToolResults[Name]) : undefined;
}
