import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Reply } from '../../core/src/api/schemas/chat.ts';
import { withClient } from '../../server/src/cli/local/postgres.ts';
import { startScriptedModel } from '../../server/test/scripted-model.ts';
import { alternate, applyLoad, median, millisecondsFor, type Pace, peakMegabytes } from './load.ts';
import type { Server } from './processes.ts';
import { atMost, report } from './report.ts';
import { answerTo, firstTask, get, openByDueDate } from './requests.ts';
import type { Client, Rig } from './rig.ts';

type Model = Awaited<ReturnType<typeof startScriptedModel>>;
type Stream = Awaited<ReturnType<Client['stream']>>;
type Row = [name: string, base: string, measured: string, ratio: string];

const samples = 40;
const [heldTurns, liveStreams] = [500, 1000];
const connectionsOfReplica = 24;
const message = 'What should I work on this afternoon, given what is due?';

function compare(name: string, base: number, measured: number, goal: number): Row {
  return [name, `${base.toFixed(2)} ms`, `${measured.toFixed(2)} ms`, atMost(goal, measured / base)];
}

async function say(client: Client, threadId?: string): Promise<string> {
  const reply = await answerTo<Reply>({
    ...get(client, '/api/Chat/send'),
    method: 'POST',
    body: { message, threadId },
  });
  return reply.threadId;
}

async function threadOf(client: Client, turns: number): Promise<string> {
  const threadId = await say(client);
  for (let turn = 1; turn < turns; turn++) await say(client, threadId);
  return threadId;
}

async function longThreads(rig: Rig, remit: Server, pace: Pace): Promise<Row[]> {
  const [brief, talkative] = [await (await rig.newPerson()).at(remit), await (await rig.newPerson()).at(remit)];
  await threadOf(brief, 1);
  const long = await threadOf(talkative, 499);
  const [few, many] = await alternate([get(brief, '/api/Chat/threads'), get(talkative, '/api/Chat/threads')], pace);
  const [fifth, late]: [number[], number[]] = [[], []];
  for (let sample = 0; sample < samples; sample++) {
    const short = await threadOf(brief, 4);
    fifth.push(await millisecondsFor(() => say(brief, short)));
    late.push(await millisecondsFor(() => say(talkative, long)));
  }
  return [
    compare('5th turn, 500th turn', median(fifth), median(late), 1.5),
    compare('list a thread of 1 turn, of 500', 1000 / few.perSecond, 1000 / many.perSecond, 1.2),
  ];
}

async function untilFirstToken(client: Client): Promise<number> {
  const started = performance.now();
  const headers = { ...client.credentials, 'content-type': 'application/json' };
  const response = await fetch(`${client.url}/api/Chat/stream`, {
    method: 'POST',
    headers,
    body: JSON.stringify({ message }),
  });
  let elapsed: number | undefined;
  for await (const part of response.body ?? []) {
    if (Buffer.from(part).includes('TEXT_MESSAGE_CONTENT')) elapsed ??= performance.now() - started;
  }
  assert.ok(elapsed);
  return elapsed;
}

async function firstToken(client: Client): Promise<Row> {
  const read = get(client, `/api/tasks/${(await firstTask(client)).id}`);
  const [reads, tokens]: [number[], number[]] = [[], []];
  for (let sample = 0; sample < 5 * samples; sample++) {
    reads.push(await millisecondsFor(() => answerTo(read)));
    tokens.push(await untilFirstToken(client));
  }
  return compare('read a task, first streamed token', median(reads), median(tokens), 10);
}

async function countConnections(database: string): Promise<{ open: number; inTransaction: number }> {
  const counts = `select count(*)::int "open", count(*) filter (where state like 'idle in%')::int "inTransaction"
    from pg_stat_activity where datname = current_database() and application_name like 'remit%'`;
  return (await withClient(database, (client) => client.query(counts))).rows[0];
}

/** Lists tasks with nothing open and with everything open, in turn. */
async function heldOpen(rig: Rig, remit: Server, model: Model, database: string, pace: Pace): Promise<Row[]> {
  const [free, held]: [number[], number[]] = [[], []];
  let [connections, transactions, megabytes] = [0, 0, 0];
  for (let round = 0; round < pace.rounds; round++) {
    const client = await rig.person.at(remit);
    const list = get(client, openByDueDate);
    free.push(1000 / (await applyLoad(list, pace.seconds)).perSecond);

    const answer = Promise.withResolvers<string>();
    model.script(...Array.from({ length: heldTurns }, () => () => answer.promise));
    const [turns, streams]: [Stream[], Stream[]] = [[], []];
    for (let turn = 0; turn < heldTurns; turn++) turns.push(await client.stream('/api/Chat/stream', { message }));
    for (let stream = 0; stream < liveStreams; stream++) streams.push(await client.stream('/api/events'));
    assert.ok([turns, streams].flat().every((stream) => stream.status === 200));
    while (model.requests.length < heldTurns) await sleep(50);

    const { open, inTransaction } = await countConnections(database);
    connections = Math.max(connections, open);
    transactions = Math.max(transactions, inTransaction);
    held.push(1000 / (await applyLoad(list, pace.seconds)).perSecond);
    megabytes = Math.max(megabytes, await peakMegabytes(remit, applyLoad(list, 1)));
    answer.resolve('Done.');
    for (const stream of streams) stream.close();
    for (const turn of turns) {
      await turn.ended;
      assert.equal(turn.events.at(-1)?.type, 'RUN_FINISHED');
    }
  }
  return [
    compare(`list tasks, with ${heldTurns} turns and ${liveStreams} streams open`, median(free), median(held), 1.5),
    ['database connections meanwhile', '', '', atMost(connectionsOfReplica, connections)],
    ['transactions held open meanwhile', '', '', atMost(0, transactions)],
    ['memory meanwhile, MB', '', '', atMost(300, megabytes)],
  ];
}

export async function chat(rig: Rig, pace: Pace): Promise<void> {
  const model = await startScriptedModel('Start with the report that is due today, then the two overdue invoices.');
  try {
    const database = await rig.databaseWith(10_000);
    await using remit = await rig.startRemit(database, model.variables);
    report('Chat, with a model that answers at once or not at all', [
      ['', 'base', 'measured', 'times the cost'],
      ...(await longThreads(rig, remit, pace)),
      await firstToken(await rig.person.at(remit)),
      ...(await heldOpen(rig, remit, model, database, pace)),
    ]);
  } finally {
    model.stop();
  }
}
