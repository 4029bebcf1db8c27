import { APIError, OpenAI } from 'openai';
import type { AppError } from '../../../core/src/api/errors.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { type RawSettings, SettingsError } from '../config/settings.ts';
import { modelUnavailable } from './local-model.ts';

/** The client for a job whose setting, named by `variable`, is `provider`. */
export function providerClient(settings: RawSettings, variable: string): OpenAI {
  const baseURL = settings.INFERENCE_BASE_URL ?? settings.OPENAI_BASE_URL;
  // The chat's key goes to the chat's server only.
  const apiKey = settings.INFERENCE_API_KEY ?? (settings.INFERENCE_BASE_URL ? undefined : settings.OPENAI_API_KEY);
  if (!baseURL && !apiKey) {
    throw new SettingsError(`${variable}=provider needs INFERENCE_BASE_URL, or the chat's OPENAI_BASE_URL or key.`);
  }
  return new OpenAI({
    baseURL: baseURL ?? 'https://api.openai.com/v1',
    apiKey: apiKey ?? 'none',
    organization: null,
    project: null,
    maxRetries: 0,
    logLevel: 'off',
  });
}

/** Leaves out the service's own message, which may quote the input or the key. */
export function providerFailure(error: unknown): AppError {
  if (!(error instanceof APIError))
    return modelUnavailable(msg('The model service gave an answer that Remit cannot read.'));
  return modelUnavailable(
    error.status
      ? msg('The model service answered {status}.', { status: error.status })
      : msg('The model service did not answer.'),
  );
}
