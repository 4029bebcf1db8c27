import { applyLoad, median, peakMegabytes } from './load.ts';
import { atMost, report } from './report.ts';
import { create, firstTask, get, openByDueDate } from './requests.ts';
import type { Rig } from './rig.ts';
import { commonWord } from './sample-tasks.ts';

const minutes = 10;

/** Lists, reads, searches, creates and chats without a pause, and watches the server's memory. */
export async function soak(rig: Rig): Promise<void> {
  await using remit = await rig.startRemit(await rig.databaseWith(10_000));
  const byMinute: number[] = [];
  for (let minute = 0; minute < minutes; minute++) {
    const client = await rig.person.at(remit);
    const sizes: number[] = [];
    for (const request of [
      get(client, openByDueDate),
      get(client, `/api/tasks/${(await firstTask(client)).id}`),
      get(client, `/api/tasks?q=${commonWord}`),
      create(client, rig.teamSpaceId),
      { ...get(client, '/api/Chat/send'), method: 'POST' as const, body: { message: 'Show my open tasks' } },
    ]) {
      sizes.push(await peakMegabytes(remit, applyLoad(request, 12)));
    }
    byMinute.push(Math.max(...sizes));
  }
  report(`Memory over ${minutes} minutes of load`, [
    ['MB, by minute', byMinute.map((size) => size.toFixed(0)).join(' ')],
    ['highest', atMost(300, Math.max(...byMinute))],
    ['last three minutes / minutes 2 to 4', atMost(1.1, median(byMinute.slice(-3)) / median(byMinute.slice(1, 4)))],
  ]);
}
