import { limits } from '../../../core/src/api/limits.ts';
import { callTool } from '../tools/registry.ts';
import type { RequestedCall, ToolContext, ToolFailure } from '../tools/tool.ts';
import { ConfirmationRequired } from './confirmation-policy.ts';
import type { Model, ModelInput, ModelResponse, PromptContext } from './models/model.ts';
import { hold } from './offers.ts';
import { appendParagraph, appendText, type Proposal, type RunningTurn } from './turn.ts';

/** What the assistant and its specialists share during a turn. */
export interface Session {
  turn: RunningTurn;
  model: Model;
  context: ToolContext;
  promptContext: PromptContext;
  proposal: Proposal;
  modelCalls: number;
}

export const awaitingConfirmation: ToolFailure = {
  error: 'AwaitingConfirmation',
  message:
    'Not done. The person will be asked below your reply, and it happens only if they agree. Do not repeat this call or ask them yourself.',
};

export async function callOrDefer(call: RequestedCall, context: ToolContext, proposal: Proposal): Promise<object> {
  try {
    return await callTool(call, context);
  } catch (error) {
    if (!(error instanceof ConfirmationRequired)) throw error;
    hold(proposal, { name: call.name, arguments: call.arguments, effects: error.effects });
    return awaitingConfirmation;
  }
}

/** Adds the model's text to the reply, unless `isSilent`. Undefined if the turn has used all of its model calls. */
export async function callModel(
  session: Session,
  input: Omit<ModelInput, 'promptContext'>,
  { isSilent = false } = {},
): Promise<ModelResponse | undefined> {
  const { turn, model, context, promptContext } = session;
  const { signal, meter } = turn;
  if (session.modelCalls >= limits.modelCallsPerTurn) return undefined;
  session.modelCalls += 1;
  const question = { ...input, promptContext };
  let hasStreamedText = false;
  if (model.estimateInput) await meter.reserve(model.estimateInput(question));
  signal.throwIfAborted();
  const response = await context.telemetry.modelCall(model, (countTokens) =>
    model.respond({
      ...question,
      signal,
      onText(delta) {
        if (isSilent) return;
        if (hasStreamedText) appendText(turn, delta);
        else appendParagraph(turn, delta.trimStart());
        hasStreamedText ||= delta.trim() !== '';
      },
      onUsage({ inputTokens, outputTokens }) {
        countTokens({ inputTokens, outputTokens });
        meter.spent.modelCalls += 1;
        meter.spent.inputTokens += inputTokens;
        meter.spent.outputTokens += outputTokens;
      },
    }),
  );
  if (!hasStreamedText && !isSilent) appendParagraph(turn, response.text.trim());
  return response;
}
