import type { Context } from 'koa';
import getRawBody, { type RawBodyError } from 'raw-body';
import { AppError, invalidInput } from '../../../core/src/api/errors.ts';
import { limits } from '../../../core/src/api/limits.ts';
import { msg } from '../../../core/src/i18n/message.ts';

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

function describeSize(bytes: number): string {
  return bytes >= 1024 * 1024 ? `${bytes / 1024 / 1024} MB` : `${bytes / 1024} kB`;
}

export async function readBytes(ctx: Context, limit: number): Promise<Buffer> {
  try {
    return await getRawBody(ctx.req, { limit, length: ctx.get('content-length') || null });
  } catch (error) {
    if ((error as RawBodyError).type !== 'entity.too.large') throw invalidInput(msg('The request body was cut short.'));
    // Drain the body, or a client that is still sending would see a reset instead of this response.
    ctx.req.resume();
    throw new AppError(
      'tooLarge',
      'PayloadTooLarge',
      msg('The request body is over the limit of {limit}.', { limit: describeSize(limit) }),
    );
  }
}

/** An absent body reads as `{}`, so that the error names the missing fields. */
export async function readJson(ctx: Context): Promise<unknown> {
  const bytes = await readBytes(ctx, limits.jsonBytes);
  if (bytes.length === 0) return {};
  try {
    return JSON.parse(strictUtf8.decode(bytes));
  } catch (error) {
    const cause = error instanceof SyntaxError ? error.message.toWellFormed() : 'it is not UTF-8';
    throw new AppError('invalid', 'InvalidJson', `The request body is not valid JSON: ${cause}`);
  }
}
