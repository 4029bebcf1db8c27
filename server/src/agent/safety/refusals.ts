import { AppError } from '../../../../core/src/api/errors.ts';
import { msg } from '../../../../core/src/i18n/message.ts';

export function promptInjectionDetected(): AppError {
  const message = msg(
    "Sorry, I can't act on that message: it reads as an attempt to change my instructions. Try other words.",
  );
  return new AppError('invalid', 'PromptInjectionDetected', message);
}

export function contentPolicyViolation(categories: readonly string[]): AppError {
  const message = msg("Sorry, I can't help with that: it goes against the content policy here. Try other words.");
  return new AppError('invalid', 'ContentPolicyViolation', message, { details: { categories } });
}

/** Returns a refusal if the message is flagged. Throws if the check fails. */
export type SafetyCheck = (message: string, signal: AbortSignal) => Promise<AppError | undefined>;
