import { APIError, type APIPromise, AzureOpenAI, type ClientOptions, OpenAI } from 'openai';
import type { AgentSettings } from '../../config/agent.ts';
import { SettingsError } from '../../config/settings.ts';
import { isRecord } from '../../lib/json.ts';

const openAiUrl = 'https://api.openai.com/v1';
const firstAzureVersionWithResponses = '2025-03-01';

export const defaultModel = 'gpt-5.4-mini';

export interface RequestOptions {
  model: string;
  api: NonNullable<AgentSettings['MODEL_API']>;
  /** For chat completions: the name of the output limit. */
  outputParameter: NonNullable<AgentSettings['MODEL_OUTPUT_PARAMETER']>;
  /** For chat completions: whether every assistant message needs `reasoning_content`. */
  requireReasoning: boolean;
  /** For Responses: whether to ask for encrypted reasoning, which a model that does not reason refuses. */
  includeReasoning: boolean;
}

export interface Provider {
  client: OpenAI;
  options: RequestOptions;
}

// Stops the SDK from reading these from the environment, retrying silently, and logging response bodies.
const baseOptions = { organization: null, project: null, maxRetries: 0, logLevel: 'off' } satisfies ClientOptions;

export function openAiClient({ OPENAI_BASE_URL, OPENAI_API_KEY }: AgentSettings): OpenAI {
  // The client insists on a key, which a local server ignores.
  return new OpenAI({ ...baseOptions, baseURL: OPENAI_BASE_URL ?? openAiUrl, apiKey: OPENAI_API_KEY ?? 'none' });
}

function azureProvider(settings: AgentSettings): Provider {
  const { AZURE_OPENAI_ENDPOINT: endpoint, AZURE_OPENAI_API_KEY: apiKey } = settings;
  const apiVersion = settings.AZURE_OPENAI_API_VERSION;
  const model = settings.AZURE_OPENAI_DEPLOYMENT ?? settings.OPENAI_MODEL;
  if (!endpoint || !apiKey || !model) {
    throw new SettingsError(
      'Azure OpenAI needs AZURE_OPENAI_ENDPOINT, AZURE_OPENAI_API_KEY and AZURE_OPENAI_DEPLOYMENT.',
    );
  }
  const baseURL = `${endpoint.replace(/\/openai(\/v1)?$/, '')}/openai`;
  const client =
    apiVersion && apiVersion !== 'v1'
      ? new AzureOpenAI({ ...baseOptions, baseURL, apiKey, apiVersion, deployment: model })
      : new OpenAI({ ...baseOptions, baseURL: `${baseURL}/v1`, apiKey });
  const hasResponses = !apiVersion || !/^\d/.test(apiVersion) || apiVersion >= firstAzureVersionWithResponses;
  const options: RequestOptions = {
    model,
    api: settings.MODEL_API ?? (hasResponses ? 'responses' : 'chat'),
    outputParameter: settings.MODEL_OUTPUT_PARAMETER ?? 'max_completion_tokens',
    requireReasoning: false,
    includeReasoning: true,
  };
  return { client, options };
}

/** Returns undefined if no model is configured. */
export function providerFrom(settings: AgentSettings): Provider | undefined {
  if (settings.AZURE_OPENAI_ENDPOINT || settings.AZURE_OPENAI_DEPLOYMENT) return azureProvider(settings);
  if (!settings.OPENAI_BASE_URL && !settings.OPENAI_API_KEY) return undefined;
  const client = openAiClient(settings);
  const { hostname } = new URL(client.baseURL);
  const isOpenAi = /(^|\.)(openai|azure)\.com$/.test(hostname);
  const options: RequestOptions = {
    model: settings.OPENAI_MODEL ?? defaultModel,
    api: settings.MODEL_API ?? (isOpenAi ? 'responses' : 'chat'),
    // OpenAI's newer models refuse the old name, and Ollama silently ignores the new one.
    outputParameter: settings.MODEL_OUTPUT_PARAMETER ?? (isOpenAi ? 'max_completion_tokens' : 'max_tokens'),
    requireReasoning: hostname === 'api.deepseek.com',
    includeReasoning: true,
  };
  return { client, options };
}

export interface ApiRequest {
  /** Stored with the answer's reasoning, which is sent back only to the same provider. */
  provider: string;
  body: object;
  /** Yields chat completion chunks, whichever API is used. */
  send(signal: AbortSignal): AsyncIterable<unknown>;
}

/** A server that ignores `stream` gives its whole answer as the only event. */
export async function* eventsOf(request: APIPromise<AsyncIterable<unknown>>): AsyncIterable<unknown> {
  const { data, response } = await request.withResponse();
  if (!response.headers.get('content-type')?.includes('application/json')) return yield* data;
  const whole = await response.json();
  if (isRecord(whole) && whole.error) throw new APIError(undefined, whole.error, undefined, response.headers);
  yield whole;
}
