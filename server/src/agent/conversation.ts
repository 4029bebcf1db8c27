import type { ToolName, ToolResults } from '../tools/registry.ts';
import { type FileName, isFailure, type RequestedCall } from '../tools/tool.ts';

/** A call and its result are one record, so truncating or stopping a thread cannot separate them. */
export interface Call extends RequestedCall {
  result: object;
  at: string;
}

/** A model response that called tools. */
export interface Step {
  text: string;
  calls: Call[];
  /** Provider-specific fields, such as reasoning, to send back to the same provider. */
  replay?: { provider: string; fields: Record<string, unknown> };
  /** Last step only: the final reply's reasoning, which DeepSeek requires in later turns. */
  replyReasoning?: string;
}

export interface Turn {
  id: string;
  message: string;
  /** Those that came with the message. */
  files?: FileName[];
  steps: Step[];
  reply: string;
  /** The tasks that the reply lists, in its order. `caption` is the reply without that list. */
  listing: { taskIds: number[]; caption?: string };
}

/** The result, if this is a call of that tool and it succeeded. */
export function resultOf<Name extends ToolName>(call: Call, name: Name): ToolResults[Name] | undefined {
  return call.name === name && !isFailure(call.result) ? (call.result as ToolResults[Name]) : undefined;
}
