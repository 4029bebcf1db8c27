import type { CalendarList } from '../../tasks/calendar/service.ts';
import { nothingHere } from '../errors.ts';
import { describeMembers, describeTodo } from '../listing.ts';
import { homePath, listPath, principalPath, rootPath, todoPath } from '../paths.ts';
import { describe, folderProperties, listProperties, type Wanted, wantedBy } from '../properties.ts';
import { type DavRequest, listOf } from '../request.ts';
import { invalidXml, nameOf, readXml } from '../xml/read.ts';
import { sendMultistatus } from '../xml/write.ts';

const folderPaths = { root: rootPath, principal: principalPath, home: homePath };

function wantsVersion(wanted: Wanted): boolean {
  return Array.isArray(wanted) ? wanted.includes('cs:getctag') || wanted.includes('d:sync-token') : wanted === 'all';
}

async function describeLists(
  { members, lists }: DavRequest,
  shown: readonly CalendarList[],
  wanted: Wanted,
  isVersioned = wantsVersion(wanted),
): Promise<string> {
  const versions = isVersioned ? await members.versionsOf(shown) : undefined;
  return shown
    .map((list) => describe(listPath(list), listProperties(list, lists, versions?.get(list.key) ?? 0), wanted))
    .join('');
}

async function* responses(request: DavRequest, wanted: Wanted, hasDepth: boolean): AsyncGenerator<string> {
  const { ctx, target, principal, lists, calendar, members } = request;
  if (target.kind === 'todo') {
    const list = listOf(request);
    const todo = await calendar.find(list, target.name);
    if (!todo) throw nothingHere();
    yield describeTodo(todoPath(list, todo.name), list, todo, wanted);
  } else if (target.kind === 'list') {
    const list = listOf(request);
    yield await describeLists(request, [list], wanted, hasDepth || wantsVersion(wanted));
    if (hasDepth) for await (const page of members.all(list)) yield* describeMembers(request, list, page, wanted);
  } else {
    const kinds = target.kind === 'root' && hasDepth ? (['root', 'principal', 'home'] as const) : [target.kind];
    for (const kind of kinds) {
      const path = kind === 'root' && ctx.path === '/' ? '/' : folderPaths[kind];
      yield describe(path, folderProperties(principal, kind), wanted);
    }
    const inUse = lists.filter((list) => !list.isArchived);
    if (target.kind === 'home' && hasDepth) yield await describeLists(request, inUse, wanted);
  }
}

/** Any depth but 0 is taken for 1. */
export async function propfind(request: DavRequest): Promise<void> {
  const { ctx } = request;
  const body = await readXml(ctx);
  if (body && nameOf(body) !== 'd:propfind') throw invalidXml('must be a propfind element');
  await sendMultistatus(ctx, responses(request, wantedBy(body), ctx.get('depth') !== '0'));
}
