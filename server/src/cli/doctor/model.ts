import { randomInt } from 'node:crypto';
import { AppError } from '../../../../core/src/api/errors.ts';
import type { Step, Turn } from '../../agent/conversation.ts';
import { contextAdvice, ModelError, toolsAdvice } from '../../agent/models/errors.ts';
import type { ModelInput, ModelResponse } from '../../agent/models/model.ts';
import { createOpenAiModel, type OpenAiModel } from '../../agent/models/openai-model.ts';
import { promptTokens } from '../../agent/models/prompt.ts';
import { providerFrom } from '../../agent/models/provider.ts';
import type { RawSettings } from '../../config/settings.ts';
import { allTools } from '../../tools/registry.ts';
import { SetupError } from '../local/host.ts';

const fillerTurns = 10;
/** Each of these words is one token and, with its space, three bytes, which is how Remit estimates tokens. */
const fillerWords = ' we go up to it if he is in or on my';
/** Left free in the history for the messages around the filler. */
const reservedTokens = 400;

interface Answer extends ModelResponse {
  /** As the server counted them, if it did. */
  inputTokens?: number;
}

type Ask = (question: Pick<ModelInput, 'message'> & Partial<ModelInput>) => Promise<Answer>;

/** Calls the model as a turn does, with every tool, for a made-up person. No tool is run. */
function modelCaller(model: OpenAiModel, { TURN_TIMEOUT_SECONDS: seconds }: RawSettings): Ask {
  const person = { name: 'Test User', timeZone: 'UTC', locale: 'en' };
  const promptContext = { now: Temporal.Now.instant(), person, spaces: [], projects: [] };
  return async (given) => {
    const question = { promptContext, tools: allTools, earlier: [], steps: [], ...given };
    const signal = AbortSignal.timeout(Math.ceil(seconds * 1000));
    let inputTokens: number | undefined;
    const response = await model
      .respond({
        ...question,
        signal,
        onText() {},
        onUsage(usage) {
          if (!usage.isEstimate) inputTokens = usage.inputTokens;
        },
      })
      .catch((error) => {
        if (!signal.aborted) throw error;
        throw new SetupError(`It took over ${seconds} seconds. Raise TURN_TIMEOUT_SECONDS, or choose a faster model.`);
      });
    return { ...response, inputTokens };
  };
}

/** Returns the size of a prompt with no history. */
async function checkToolCall(ask: Ask): Promise<number> {
  const message = 'How many tasks do I have? Call get_summary to find out.';
  const { text, calls, replay, inputTokens = 0 } = await ask({ message });
  if (calls.length === 0) throw new SetupError(`It was asked to call a tool and called none. ${toolsAdvice}`);

  const at = new Date().toISOString();
  const results = calls.map((call, index) => ({
    ...call,
    id: call.id || `call0000${index}`,
    result: { total: 3 },
    at,
  }));
  const step: Step = { text, replay, calls: results };
  const followUp = await ask({ message, steps: [step] });
  if (!followUp.text.trim() && followUp.calls.length === 0) {
    throw new SetupError(`It gave an empty answer to a tool's result. ${toolsAdvice}`);
  }
  return inputTokens;
}

function turnOf(message: string): Turn {
  return { id: '', message, steps: [], reply: 'Noted.', listing: { taskIds: [] } };
}

/** A server with too small a context may drop the oldest messages and report no error. */
async function checkContext(ask: Ask, baseTokens: number, settings: RawSettings): Promise<void> {
  const number = String(randomInt(100_000, 1_000_000));
  const tokensEach = Math.max(Math.floor((settings.MODEL_HISTORY_TOKENS - reservedTokens) / fillerTurns), 0);
  const filler = turnOf('Notes:'.padEnd(tokensEach * 3, fillerWords));
  const { text, inputTokens } = await ask({
    earlier: [turnOf(`My ticket number is ${number}.`), ...Array<Turn>(fillerTurns).fill(filler)],
    message: 'What is my ticket number? Answer from this conversation, with no tool.',
  });
  // A weak model may miss the number in a prompt that it was given whole, which the server's count then shows.
  const expected = baseTokens + tokensEach * fillerTurns;
  if (text.includes(number) || (inputTokens ?? 0) >= expected) return;

  const needed = settings.MODEL_HISTORY_TOKENS + settings.MODEL_OUTPUT_TOKENS + promptTokens;
  const counted = inputTokens ? `, and the server counted ${inputTokens} tokens of about ${expected}` : '';
  throw new SetupError(
    `It lost the start of a full conversation${counted}. These settings need a context of ${needed} tokens. ${contextAdvice}`,
  );
}

/** Sends real requests, to check the key, the model, tool calls and context size together. */
export async function checkModel(settings: RawSettings): Promise<string> {
  const provider = providerFrom(settings);
  if (!provider) return 'none is set, so the built-in interpreter answers';
  const model = createOpenAiModel(provider, settings);
  const ask = modelCaller(model, settings);
  try {
    await checkContext(ask, await checkToolCall(ask), settings);
  } catch (error) {
    if (!(error instanceof AppError || error instanceof SetupError)) throw error;
    const isFiltered = error instanceof AppError && error.kind === 'invalid';
    const problem = isFiltered
      ? "Its content filter blocked a harmless test message. Loosen the deployment's filter."
      : `${error.message} ${(error instanceof ModelError && error.advice) || ''}`.trim();
    throw new SetupError(`${model.name} at ${new URL(provider.client.baseURL).origin}: ${problem}`);
  }
  const api = model.options.api === 'responses' ? 'the Responses API' : 'chat completions';
  return `${model.name} calls tools through ${api}, and takes ${settings.MODEL_HISTORY_TOKENS} tokens of history`;
}
