import type { Context } from 'koa';
import { AppError } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { CalendarList, CalendarService } from '../tasks/calendar/service.ts';
import { nothingHere } from './errors.ts';
import type { Members } from './members.ts';
import type { Target } from './paths.ts';

export interface DavRequest {
  ctx: Context;
  principal: Principal;
  target: Target;
  /** All the lists that the caller can see. */
  lists: CalendarList[];
  calendar: CalendarService;
  members: Members;
}

export function findList(lists: readonly CalendarList[], name: string): CalendarList | undefined {
  return lists.find((list) => list.name === name) ?? lists.find((list) => list.key === name);
}

export function wrongMethod({ ctx }: DavRequest): AppError {
  return new AppError('wrongMethod', 'MethodNotAllowed', `This address does not take ${ctx.method}.`);
}

/** The list that the request names, or in which its to-do is. */
export function listOf(request: DavRequest): CalendarList {
  const { target, lists } = request;
  if (!('listName' in target)) throw wrongMethod(request);
  const list = findList(lists, target.listName);
  if (!list) throw nothingHere();
  return list;
}

export function setChangeId(ctx: Context, changeId: string | null): void {
  if (changeId) ctx.set('X-Change-Id', changeId);
}
