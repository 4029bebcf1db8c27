import type { Element } from '@xmldom/xmldom';
import { limits } from '../../../../core/src/api/limits.ts';
import type { CalendarList } from '../../tasks/calendar/service.ts';
import { chunksOf } from '../../tasks/store/bulk.ts';
import { ConditionError } from '../errors.ts';
import { readFilter } from '../filter.ts';
import { describeMembers, describeTodo, todosPerPage } from '../listing.ts';
import type { SyncPoint } from '../members.ts';
import { listPath, targetOf } from '../paths.ts';
import { wantedBy } from '../properties.ts';
import { type DavRequest, listOf } from '../request.ts';
import { invalidToken, readToken, writeToken } from '../sync-token.ts';
import { childOf, childrenOf, invalidXml, nameOf, readXml, textOf } from '../xml/read.ts';
import { element, escapeXml, response, sendMultistatus, status } from '../xml/write.ts';

type Report = (request: DavRequest, list: CalendarList, body: Element) => AsyncGenerator<string>;

async function* query(request: DavRequest, list: CalendarList, body: Element): AsyncGenerator<string> {
  const { members, principal, target } = request;
  const [wanted, filter] = [wantedBy(body), readFilter(body, principal.person)];
  if (filter === 'none') return;
  await members.versionsOf([list]);
  for await (const page of members.all(list)) {
    const named = target.kind === 'todo' ? page.filter(({ name }) => name === target.name) : page;
    yield* describeMembers(request, list, named, wanted, filter === 'all' ? undefined : filter);
  }
}

/** Each answer has the address as it was asked for, since apps match the two as text. */
async function* multiget({ calendar }: DavRequest, list: CalendarList, body: Element): AsyncGenerator<string> {
  const wanted = wantedBy(body);
  function nameIn(path: string): string {
    const target = targetOf(/^(\/|https?:)/i.test(path) ? path : listPath(list) + path);
    return target?.kind === 'todo' && [list.name, list.key].includes(target.listName) ? target.name : '';
  }
  const unanswered = Map.groupBy(childrenOf(body, 'd:href').map(textOf), nameIn);
  for (const names of chunksOf([...unanswered.keys()], todosPerPage)) {
    for await (const todos of calendar.findAll(list, names)) {
      yield todos.map((todo) => describeTodo(unanswered.get(todo.name)?.[0] ?? '', list, todo, wanted)).join('');
      for (const { name } of todos) unanswered.delete(name);
    }
  }
  yield [...unanswered.values()].flatMap((paths) => paths.map((path) => response(path, status(404)))).join('');
}

function limitOf(body: Element): number {
  const text = textOf(childOf(childOf(body, 'd:limit'), 'd:nresults'));
  if (text && !/^[1-9]\d*$/.test(text)) throw invalidXml('must have a whole number above 0 as its nresults');
  return text ? Number(text) : Infinity;
}

async function* syncCollection(request: DavRequest, list: CalendarList, body: Element): AsyncGenerator<string> {
  const { members } = request;
  const wanted = wantedBy(body);
  const since = readToken(list, textOf(childOf(body, 'd:sync-token')));
  const version = (await members.versionsOf([list])).get(list.key) ?? 0;
  if (since.version > 0 && since.version !== version && !(await members.hasHad(list, since.version))) {
    throw invalidToken();
  }
  let room = limitOf(body);
  let reached: SyncPoint = since;
  for await (const page of members.changed(list, since, version)) {
    const sent = page.slice(0, room);
    yield* describeMembers(request, list, sent, wanted);
    room -= sent.length;
    reached = sent.at(-1) ?? reached;
    if (sent.length === page.length) continue;
    yield response(listPath(list), status(507) + element('d:error', element('d:number-of-matches-within-limits')));
    yield element('d:sync-token', escapeXml(writeToken(list, reached)));
    return;
  }
  yield element('d:sync-token', escapeXml(writeToken(list, { version })));
}

const reports = new Map<string, Report>([
  ['c:calendar-query', query],
  ['c:calendar-multiget', multiget],
  ['d:sync-collection', syncCollection],
]);

/** The Depth header is ignored, since Thunderbird sends a wrong one. */
export async function report(request: DavRequest): Promise<void> {
  const body = await readXml(request.ctx, limits.davReportBytes);
  if (!body) throw invalidXml('must name a report');
  const run = 'listName' in request.target && reports.get(nameOf(body));
  if (!run) {
    const message = 'Only a list has reports: calendar-query, calendar-multiget and sync-collection.';
    throw new ConditionError('forbidden', 'UnsupportedReport', '<d:supported-report/>', message);
  }
  await sendMultistatus(request.ctx, run(request, listOf(request), body));
}
