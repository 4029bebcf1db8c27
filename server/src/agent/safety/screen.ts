import type { Logger } from 'pino';
import { z } from 'zod';
import { unavailable } from '../../../../core/src/api/errors.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import type { AgentSettings } from '../../config/agent.ts';
import { SettingsError } from '../../config/settings.ts';
import { openAiClient } from '../models/provider.ts';
import { azureChecks } from './azure.ts';
import { contentPolicyViolation, type SafetyCheck } from './refusals.ts';

const timeoutMs = 5000;

const Moderation = z.object({
  results: z.tuple([z.object({ flagged: z.boolean(), categories: z.record(z.string(), z.boolean().nullable()) })]),
});

function moderationChecks(settings: AgentSettings): SafetyCheck[] {
  if (!settings.OPENAI_MODERATION) return [];
  if (!settings.OPENAI_API_KEY) throw new SettingsError('OPENAI_MODERATION needs OPENAI_API_KEY.');
  const client = openAiClient(settings);

  const moderate: SafetyCheck = async (input, signal) => {
    const answer = await client.moderations.create({ model: 'omni-moderation-latest', input }, { signal });
    const [{ flagged, categories }] = Moderation.parse(answer).results;
    return flagged ? contentPolicyViolation(Object.keys(categories).filter((name) => categories[name])) : undefined;
  };
  return [moderate];
}

/** Throws if a safety check flags the message, which must then be neither answered nor stored. */
export type ScreenMessage = (message: string) => Promise<void>;

export function createScreen(settings: AgentSettings, log: Logger): ScreenMessage {
  const checks = [...azureChecks(settings), ...moderationChecks(settings)];

  return async (message) => {
    const verdicts = await Promise.allSettled(checks.map((check) => check(message, AbortSignal.timeout(timeoutMs))));
    for (const verdict of verdicts) if (verdict.status === 'fulfilled' && verdict.value) throw verdict.value;

    const failure = verdicts.find((verdict) => verdict.status === 'rejected');
    if (!failure) return;
    // Do not log the error itself, which may quote the message.
    log.warn(
      { kind: failure.reason?.name, answered: failure.reason?.status },
      'The content safety check gave no verdict',
    );
    if (settings.CONTENT_SAFETY_WHEN_DOWN === 'closed') throw unavailable(msg('The content safety check'));
  };
}
