import type { Logger } from 'pino';
import { unavailable } from '../../../../core/src/api/errors.ts';
import type { AgentSettings } from '../../config/agent.ts';
import { azureChecks } from './azure.ts';
import { moderationChecks } from './moderation.ts';

const patienceMs = 5000;

/** Throws if a safety check flags the message, which must then be neither answered nor stored. */
export type Screen = (message: string) => Promise<void>;

export function createScreen(settings: AgentSettings, log: Logger): Screen {
  const checks = [...azureChecks(settings), ...moderationChecks(settings)];

  return async (message) => {
    const verdicts = await Promise.allSettled(checks.map((check) => check(message, AbortSignal.timeout(patienceMs))));
    for (const verdict of verdicts) if (verdict.status === 'fulfilled' && verdict.value) throw verdict.value;

    const failure = verdicts.find((verdict) => verdict.status === 'rejected');
    if (!failure) return;
    // Do not log the error itself, which may quote the message.
    log.warn(
      { kind: failure.reason?.name, answered: failure.reason?.status },
      'The content safety check gave no verdict',
    );
    if (settings.CONTENT_SAFETY_WHEN_DOWN === 'closed') throw unavailable('The content safety check');
  };
}
