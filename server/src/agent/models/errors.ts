import { APIConnectionError, APIError } from 'openai';
import { AppError } from '../../../../core/src/api/errors.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { english } from '../../../../core/src/i18n/translator.ts';
import { reasonOf } from '../../identity/keycloak/admin-api.ts';
import { contentPolicyViolation, promptInjectionDetected } from '../safety/refusals.ts';

type FailureCode = 'ModelFailed' | 'ModelRateLimited' | 'ModelOutOfCredit' | 'ModelTimedOut';

/** Never includes the provider's error text, which can quote the key or the conversation. */
export class ModelError extends AppError {
  /** What the operator should change. `remit doctor` prints it. */
  readonly advice?: string;

  constructor(code: FailureCode, message: Message, advice?: string, retryAfterSeconds?: number) {
    super('modelFailed', code, message, { cause: new Error(english(message)), retryAfterSeconds });
    this.advice = advice;
  }
}

export function tokenBudgetSpent(): AppError {
  const now = Temporal.Now.zonedDateTimeISO('UTC');
  const wait = now.until(now.add({ days: 1 }).startOfDay()).total('seconds');
  const message = msg('You have reached your daily token budget for the model. It starts afresh at midnight UTC.');
  return new AppError('rateLimited', 'TokenBudgetSpent', message, { retryAfterSeconds: Math.ceil(wait) });
}

export const contextAdvice =
  "Lower MODEL_HISTORY_TOKENS, or raise the server's context: OLLAMA_CONTEXT_LENGTH for Ollama, --ctx-size for llama.cpp, --max-model-len for vLLM.";
export const toolsAdvice =
  'Choose a model that can call tools. llama.cpp needs --jinja, and vLLM needs --enable-auto-tool-choice and --tool-call-parser.';
export const addressAdvice = 'Check OPENAI_BASE_URL, which usually ends in /v1, or AZURE_OPENAI_ENDPOINT.';

const statusOfCode: Record<string, number> = { rate_limit_exceeded: 429, too_many_requests: 429, server_error: 500 };

/** An error inside a stream has no status. OpenRouter puts one in its code, and OpenAI and Azure use a name. */
export function statusOf(error: APIError): number {
  return error.status ?? statusOfCode[`${error.code}`] ?? statusOfCode[`${error.type}`] ?? Number(error.code);
}

/** OpenAI reports this as 429, OpenRouter and DeepSeek as 402, and Anthropic as 400. */
export function isOutOfCredit(error: APIError): boolean {
  return (
    statusOf(error) === 402 ||
    [error.code, error.type].includes('insufficient_quota') ||
    error.message.includes('credit balance is too low')
  );
}

export function isContextExceeded({ code, message }: APIError): boolean {
  return code === 'context_length_exceeded' || /context (length|size|window)/i.test(message);
}

/** The wait that the provider asks for, given in milliseconds, in seconds or as a date. */
export function retryAfterMs({ headers }: APIError): number | undefined {
  const after = headers?.get('retry-after') ?? '';
  const waits = [
    Number(headers?.get('retry-after-ms') || Number.NaN),
    Number(after || Number.NaN) * 1000,
    Date.parse(after) - Date.now(),
  ];
  const wait = waits.find(Number.isFinite);
  return wait && Math.max(wait, 0);
}

function filterRefusal(body: unknown): AppError {
  // Azure has nested this verdict under several spellings.
  const isJailbreak = /"jailbreak":\{[^}]*"(filtered|detected)":true/.test(JSON.stringify(body));
  return isJailbreak ? promptInjectionDetected() : contentPolicyViolation([]);
}

function explain(error: APIError): [summary: Message, advice: string] {
  const status = statusOf(error);
  if (isContextExceeded(error)) return [msg("The conversation is too long for the model's context"), contextAdvice];
  if (status === 401 || status === 403) {
    return [
      msg("The model's provider refused the API key"),
      'Check OPENAI_API_KEY or AZURE_OPENAI_API_KEY, and that the key may use this model.',
    ];
  }
  if (status === 404) {
    return [
      msg("The model's provider knows no such model or address"),
      `Check OPENAI_MODEL or AZURE_OPENAI_DEPLOYMENT, and MODEL_API if it is set. ${addressAdvice}`,
    ];
  }
  if (error.param === 'reasoning_effort') {
    return [
      msg('The model takes tools only through the Responses API'),
      'Set MODEL_API=responses, on a server that offers it. On Azure, also remove AZURE_OPENAI_API_VERSION.',
    ];
  }
  const summary = status === 400 ? msg('The model refused the request') : msg('The model failed');
  if (/max_(completion_|output_)?tokens/.test(error.message)) {
    return [summary, 'Check MODEL_OUTPUT_PARAMETER, and that the model allows MODEL_OUTPUT_TOKENS.'];
  }
  if (/tool/i.test(error.message)) return [summary, toolsAdvice];
  if (status >= 500) return [summary, "See the model server's log or the provider's status page."];
  return [summary, "Check the model's name, MODEL_API and AZURE_OPENAI_API_VERSION, and see the model server's log."];
}

export function fromProviderError(error: unknown): AppError {
  if (error instanceof AppError) return error;
  if (error instanceof APIConnectionError) {
    return new ModelError(
      'ModelFailed',
      msg('The model could not be reached.'),
      `(${reasonOf(error)}) ${addressAdvice}`,
    );
  }
  if (!(error instanceof APIError)) {
    return new ModelError('ModelFailed', msg("The model's answer could not be read."), addressAdvice);
  }
  if (error.code === 'content_filter') return filterRefusal(error.error);
  if (isOutOfCredit(error)) {
    const message = msg(
      "The account at the model's provider has no credit left. Waiting will not help: tell an administrator.",
    );
    return new ModelError('ModelOutOfCredit', message, "Add credit, or raise the account's spending limit.");
  }
  if (statusOf(error) === 429) {
    const wait = retryAfterMs(error);
    return new ModelError(
      'ModelRateLimited',
      msg("The model's provider is limiting requests. Try again shortly."),
      "If it lasts, raise the account's rate limit or lower MODEL_HISTORY_TOKENS.",
      wait ? Math.ceil(wait / 1000) : undefined,
    );
  }
  const identifiers = [error.status, error.code, error.param].filter(
    (clue) => clue && /^[\w.[\]-]{1,50}$/.test(`${clue}`),
  );
  const [summary, advice] = explain(error);
  return new ModelError(
    'ModelFailed',
    msg('{summary}{codes}.', {
      summary,
      codes: identifiers.length > 0 ? ` (${[...new Set(identifiers)].join(', ')})` : '',
    }),
    advice,
  );
}
