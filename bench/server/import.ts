import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { limits } from '../../core/src/api/limits.ts';
import { millisecondsFor, peakMegabytes, percentile, sampleDuring } from './load.ts';
import { atMost, report } from './report.ts';
import { answerTo, get } from './requests.ts';
import type { Rig } from './rig.ts';

const count = limits.importTasks;

/** Projects, labels and dates on every task; one in ten is a subtask, and one in four is done. */
function spreadsheet(): string {
  const rows = Array.from({ length: count }, (_, id) => [
    id + 1,
    `Review the figures for order ${id}`,
    `"Check the totals, then send note ${id} to the supplier"`,
    new Date(Date.UTC(2030, 0, 1 + (id % 700))).toISOString().slice(0, 10),
    ['Low', 'Medium', 'High'][id % 3],
    id % 4 === 0 ? 'Done' : 'Open',
    `Project ${Math.floor(id / 2000)}`,
    `"area-${id % 20}, team-${id % 7}"`,
    id % 10 === 9 ? id : '',
  ]);
  return ['ID,Title,Notes,Due date,Priority,Status,Project,Labels,Parent', ...rows].join('\n');
}

function describeWaits(times: readonly number[]): string {
  const [p50, p99, slowest] = [0.5, 0.99, 1].map((share) => percentile(times, share).toFixed(0));
  return `p50 ${p50} ms, p99 ${p99} ms, slowest ${slowest} ms`;
}

export async function largeImport(rig: Rig): Promise<void> {
  await using remit = await rig.startRemit(await rig.databaseWith(10_000));
  const [importer, bystander] = [await (await rig.newPerson()).at(remit), await rig.person.at(remit)];
  const list = (): Promise<number> => millisecondsFor(() => answerTo(get(bystander, '/api/tasks')));
  const idle = await sampleDuring(sleep(3000), 100, list);

  const file = spreadsheet();
  let changeId = '';
  const importing = millisecondsFor(async () => {
    const { body } = await importer.post('/api/import', file);
    assert.equal(body.created, count);
    changeId = body.changeId;
  });
  const [ms, waits, megabytes] = await Promise.all([
    importing,
    sampleDuring(importing, 100, list),
    peakMegabytes(remit, importing),
  ]);
  const undoMs = await millisecondsFor(async () =>
    assert.ok((await importer.post(`/api/changes/${changeId}/undo`)).body.undone >= count),
  );
  report(`Importing ${count} tasks from ${(file.length / 2 ** 20).toFixed(0)} MB of CSV`, [
    ['seconds', atMost(60, ms / 1000)],
    ['undoing it, times as long', atMost(1, undoMs / ms)],
    ['highest memory, MB', atMost(500, megabytes)],
    ["someone else's list, before", describeWaits(idle)],
    ["someone else's list, meanwhile", describeWaits(waits)],
  ]);
}
