import { APIConnectionError } from 'openai';
import { fromProviderError } from '../../agent/models/failures.ts';
import { providerFrom } from '../../agent/models/provider.ts';
import { reasonOf } from '../../identity/keycloak/admin-api.ts';
import { SetupError } from '../../local/setup-error.ts';
import type { GivenSettings } from '../../settings.ts';

const modelTimeoutMs = 60_000;

/** Asks for a few tokens, since only a real request proves the key and the model's name together. */
export async function checkModel(settings: GivenSettings): Promise<string> {
  const provider = providerFrom(settings);
  if (!provider) return 'none is set, so the built-in interpreter answers';
  const { client, model, outputParameter } = provider;
  const request = { model, messages: [{ role: 'user' as const, content: 'Say OK.' }], [outputParameter]: 16 };
  await client.chat.completions.create(request, { timeout: modelTimeoutMs }).catch((error) => {
    const cause = error instanceof APIConnectionError ? ` (${reasonOf(error)})` : '';
    throw new SetupError(`${model} at ${new URL(client.baseURL).origin}: ${fromProviderError(error).message}${cause}`);
  });
  return `${model} answers`;
}
