import { z } from 'zod';
import type { AgentSettings } from '../../config/agent.ts';
import { SettingsError } from '../../config/settings.ts';
import { openAiClient } from '../models/provider.ts';
import { type Check, contentPolicyViolation } from './refusals.ts';

const Moderation = z.object({
  results: z.tuple([z.object({ flagged: z.boolean(), categories: z.record(z.string(), z.boolean().nullable()) })]),
});

export function moderationChecks(settings: AgentSettings): Check[] {
  if (!settings.OPENAI_MODERATION) return [];
  if (!settings.OPENAI_API_KEY) throw new SettingsError('OPENAI_MODERATION needs OPENAI_API_KEY.');
  const client = openAiClient(settings);

  const moderate: Check = async (input, signal) => {
    const answer = await client.moderations.create({ model: 'omni-moderation-latest', input }, { signal });
    const [{ flagged, categories }] = Moderation.parse(answer).results;
    return flagged ? contentPolicyViolation(Object.keys(categories).filter((name) => categories[name])) : undefined;
  };
  return [moderate];
}
