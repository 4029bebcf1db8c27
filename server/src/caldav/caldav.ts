import type { Middleware } from 'koa';
import type { Principal } from '../../../core/src/api/rights.ts';
import { runOnSchedule } from '../db/jobs.ts';
import type { Storage } from '../db/storage.ts';
import type { Feature } from '../http/route.ts';
import { personalSpaceId } from '../identity/names.ts';
import type { CalendarService } from '../tasks/calendar/service.ts';
import type { TaskFeed } from '../tasks/feed/task-feed.ts';
import type { CalDavData } from '../transfer/personal-data.ts';
import { forgetOldVersions, forgetSpace } from './follow.ts';
import { Members } from './members.ts';
import { type ServeDeps, serveCalDav } from './serve.ts';
import type { CalDavTables } from './tables.ts';
import type { TodoDocument } from './todo/document.ts';

interface CalDavDeps extends Omit<ServeDeps, 'members'> {
  storage: Storage;
  feed: TaskFeed;
}

async function* sentByApps(calendar: CalendarService, principal: Principal): AsyncGenerator<object[]> {
  const lists = (await calendar.lists(principal)).filter(({ properties }) => Object.keys(properties).length > 0);
  yield lists.map(({ spaceId, projectId, properties }) => ({ spaceId, projectId, properties }));
  for await (const page of calendar.documents(principal)) {
    const sent = page.filter(({ document }) => document);
    yield sent.map(({ taskId, document }) => ({ taskId, icalendar: (JSON.parse(document) as TodoDocument).text }));
  }
}

export function createCalDav({
  storage,
  feed,
  ...deps
}: CalDavDeps): Feature & { middleware: Middleware; personalData: CalDavData } {
  const { calendar } = deps;
  const db = storage.main.$extendTables<CalDavTables>();
  return {
    routes: [],
    middleware: serveCalDav({ ...deps, members: new Members({ db, feed, calendar }) }),
    personalData: {
      export: (principal) => sentByApps(calendar, principal),
      erase: (personId) => forgetSpace(db, personalSpaceId(personId)),
    },
    start: () => runOnSchedule(storage.jobs, 'caldav-versions', '41 3 * * *', () => forgetOldVersions(db, Date.now())),
  };
}
