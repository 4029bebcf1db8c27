// The least that Koa and pg can do for the same answers: no sign-in, no checks, no log, and one prepared query each.
import { randomUUID } from 'node:crypto';
import { json } from 'node:stream/consumers';
import Koa from 'koa';
import pg from 'pg';
import { lastPosition } from '../../core/src/tasks/position.ts';
import { taskTerms, wantedTerms } from '../../core/src/tasks/task-search.ts';
import { postgresTypes } from '../../server/src/db/postgres.ts';
import { batchWrites } from '../../server/src/db/postgres-client.ts';
import { postgres } from '../../server/src/db/postgres-dialect.ts';

const { DATABASE_URL, PORT, SPACE_ID = '', PERSON_ID } = process.env;
const config = { connectionString: DATABASE_URL, types: postgresTypes() };
const pool = new pg.Pool(config);
const pipeline = new pg.Client({ ...config, pipeline: true });
await pipeline.connect();

const fields = `id, uid, repeat_start "repeatStart", space_id "spaceId", title, description, status, (array['High', 'Medium', 'Low'])[priority + 1] priority,
  nullif(start, '~') "start", estimate, section_id "sectionId", blocked_by::json "blockedBy", blocked = 1 blocked, position,
  nullif(due, '~') due, repeat_rule "repeat", repeat_from = 'completion' "repeatAfterCompletion", time_zone "timeZone",
  remind_before "remindBefore", project_id "projectId", parent_id "parentId", assignee_id "assigneeId", labels::json, version,
  created_by "createdBy", created_at "createdAt", updated_at "updatedAt", completed_at "completedAt", deleted_at "deletedAt"`;

const list = `select ${fields} from tasks where space_id = $1 and stage = 0 order by tasks.due, id limit 50`;
const read = `select ${fields} from tasks where id = $1`;
const search = `with found as materialized (select * from tasks where terms @@ (select $2::tsquery))
  select ${fields} from found where space_id = $1 and stage < 2 order by created_at desc, id desc limit 50`;
const create = `with task as (
    insert into tasks (uid, space_id, stage, title, description, status, priority, due, repeat_from, time_zone,
      remind_before, labels, terms, version, created_by, created_at, updated_at, position)
    values ($1, $2, 0, $3, '', 'Pending', 1, '~', 'schedule', 'UTC', 0, '[]', $4, 1, $5, now(), now(), $6) returning ${fields}
  ), entry as (
    insert into journal (batch_id, unit_id, space_id, task_id, action, actor_id, via, made_at, task_after)
    select $1, $1, $2, id, 'created', $5, 'hand', now(), to_json(task)::text from task
  ), feed as (
    insert into feed_entries (space_id, kind, item_id, is_tombstone, batch) select $2, 'task', id, 0, 0 from task
  ), counted as (
    insert into task_counts (space_id, status, priority, due_day, tasks, minutes, is_merged) values ($2, 'Pending', 1, '~', 1, 0, 0)
  ) select * from task`;

async function rows(db: pg.Pool | pg.Client, name: string, text: string, ...values: unknown[]): Promise<object[]> {
  return (await db.query({ name, text, values })).rows;
}

new Koa()
  .use(async (ctx) => {
    if (ctx.method === 'POST') {
      const { title } = (await json(ctx.req)) as { title: string };
      const terms = postgres.terms(taskTerms([title]), SPACE_ID);
      const position = lastPosition(new Date().toISOString());
      [ctx.body] = await rows(pool, 'create', create, randomUUID(), SPACE_ID, title, terms, PERSON_ID, position);
    } else if (ctx.path === '/search') {
      const prefixes = postgres.prefixes(wantedTerms(`${ctx.query.q}`), [SPACE_ID]);
      ctx.body = { tasks: await rows(pool, 'search', search, SPACE_ID, ...prefixes) };
    } else if (ctx.path === '/list') ctx.body = { tasks: await rows(pool, 'list', list, SPACE_ID) };
    else if (ctx.path === '/health') ctx.status = 200;
    else {
      batchWrites(pipeline);
      [ctx.body] = await rows(pipeline, 'read', read, ctx.path.slice(1));
    }
  })
  .listen(Number(PORT), '127.0.0.1');
