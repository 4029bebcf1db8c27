import { AppError, unavailable } from '../../../core/src/api/errors.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { isDatabaseOutage } from './database-errors.ts';

const maxCauseDepth = 3;
/** PostgreSQL's names for where a statement failed. Its `detail` and `where` hold the row's values. */
const safeFields = ['code', 'table', 'column', 'constraint', 'routine'];

export function toAppError(error: unknown): AppError {
  if (error instanceof AppError) return error;
  if (isDatabaseOutage(error)) return unavailable(msg('The database'), error);
  return new AppError('internal', 'InternalError', msg('Something went wrong on our side.'), { cause: error });
}

/** Error messages often quote user data, so cut them where a quotation could begin. */
function withoutQuotation(message: string): string {
  return message.replace(/\s*(["'`“([{<\n]|: ).*/s, '…');
}

/** Serializes an error for the log: its type and stack, but no user data. */
export function serializeError(error: unknown, depth = 0): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const message = error instanceof AppError ? error.message : withoutQuotation(error.message);
  const frames = (error.stack ?? '').replace(error.message, '').match(/^ {4}at .*/gm) ?? [];
  return {
    type: error.constructor.name,
    message,
    ...Object.fromEntries(Object.entries(error).filter(([field]) => safeFields.includes(field))),
    stack: [message, ...frames].join('\n'),
    cause: error.cause && depth < maxCauseDepth ? serializeError(error.cause, depth + 1) : undefined,
  };
}
