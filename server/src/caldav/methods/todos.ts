import { isUtf8 } from 'node:buffer';
import type { Context } from 'koa';
import { AppError, forbidden, invalidInput } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import { readBytes } from '../../http/body.ts';
import type { Todo, TodoAddress } from '../../tasks/calendar/service.ts';
import { ConditionError, invalidCalendar, nothingHere } from '../errors.ts';
import { targetOf, todoPath } from '../paths.ts';
import { calendarType } from '../properties.ts';
import { type DavRequest, findList, listOf, setChangeId, wrongMethod } from '../request.ts';
import { changeFor } from '../todo/change.ts';
import { readTodo } from '../todo/read.ts';
import { etagOf, writeTodo } from '../todo/write.ts';
import { element, href, withoutControls } from '../xml/write.ts';

/** A proxy that compresses an answer makes its ETag weak, so that counts too. */
function isNamedIn(header: string, todo: Todo | undefined): boolean {
  if (!todo) return false;
  return header.split(',').some((tag) => ['*', etagOf(todo)].includes(tag.trim().replace(/^W\//, '')));
}

function preconditionFailed(message: string): AppError {
  return new AppError('stale', 'PreconditionFailed', message);
}

function checkPreconditions(ctx: Context, found: Todo | undefined): void {
  const [match, noneMatch] = [ctx.get('if-match'), ctx.get('if-none-match')];
  if (match && !isNamedIn(match, found)) throw preconditionFailed('The to-do has changed since you read it.');
  if (noneMatch && isNamedIn(noneMatch, found)) throw preconditionFailed('There is a to-do with this name already.');
}

function addressOf(request: DavRequest): TodoAddress {
  const { ctx, target } = request;
  if (target.kind !== 'todo') throw wrongMethod(request);
  return { list: listOf(request), name: target.name, check: (found) => checkPreconditions(ctx, found) };
}

/** Some apps fold a line in the middle of a character. */
function decode(bytes: Buffer): string {
  const whole = isUtf8(bytes) ? bytes : Buffer.from(bytes.toString('latin1').replaceAll(/\r?\n[ \t]/g, ''), 'latin1');
  if (!isUtf8(whole)) throw invalidCalendar('it is not UTF-8');
  return `${withoutControls(new TextDecoder().decode(whole))
    .trim()
    .replaceAll(/\r*\n|\r/g, '\r\n')}\r\n`;
}

export async function getTodo(request: DavRequest): Promise<void> {
  const { ctx, calendar } = request;
  const { list, name } = addressOf(request);
  const todo = await calendar.find(list, name);
  if (!todo) throw nothingHere();
  ctx.etag = etagOf(todo);
  ctx.type = calendarType;
  ctx.body = writeTodo(todo);
  if (isNamedIn(ctx.get('if-none-match'), todo)) ctx.status = 304;
}

export async function putTodo(request: DavRequest): Promise<void> {
  const { ctx, calendar, principal } = request;
  const address = addressOf(request);
  const bytes = await readBytes(ctx, limits.davBytes);
  const sent = readTodo(decode(bytes), principal.person);
  // A repeat keeps its hour in the zone that the to-do is written in.
  const writer = { ...principal, person: { ...principal.person, timeZone: sent.timeZone } };
  const { result, changeId } = await calendar
    .put(writer, address, sent.uid, (current) => changeFor(sent, current, principal.person))
    .catch((error) => {
      if (!(error instanceof AppError) || error.code !== 'UidConflict') throw error;
      const other = href(todoPath(address.list, (error.details as { name: string }).name));
      throw new ConditionError('conflict', error.code, element('c:no-uid-conflict', other), error.message);
    });
  ctx.body = null;
  ctx.status = result.isNew ? 201 : 204;
  setChangeId(ctx, changeId);
  // Without an ETag the app reads the to-do again, which it must if Remit holds anything but what was sent.
  if (bytes.equals(Buffer.from(writeTodo(result.todo)))) ctx.etag = etagOf(result.todo);
}

export async function deleteTodo(request: DavRequest): Promise<void> {
  const { ctx, calendar, principal } = request;
  setChangeId(ctx, (await calendar.remove(principal, addressOf(request))).changeId);
  ctx.status = 204;
}

export async function moveTodo(request: DavRequest): Promise<void> {
  const { ctx, calendar, principal, lists } = request;
  const from = addressOf(request);
  const target = targetOf(ctx.get('destination'));
  if (target?.kind !== 'todo') throw invalidInput('Destination: must be the address of a to-do in a list');
  const list = findList(lists, target.listName);
  if (!list) throw nothingHere();
  if (list === from.list && target.name === from.name) throw forbidden('The destination is the to-do itself.');
  const check = (found: Todo | undefined): void => {
    if (found && ctx.get('overwrite').toUpperCase() === 'F') throw preconditionFailed('The destination exists.');
  };
  const { result, changeId } = await calendar.move(principal, from, { list, name: target.name, check });
  ctx.body = null;
  ctx.status = result.isNew ? 201 : 204;
  setChangeId(ctx, changeId);
}
