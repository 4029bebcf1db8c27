import { z } from 'zod';
import { msg } from '../../../../../core/src/i18n/message.ts';
import { jsonEnvelope, PortableProject, PortableTask } from '../../own-formats.ts';
import { DateParser } from '../date-parser.ts';
import { type Draft, type ParseResult, presentParts, type ReadContext, unreadable } from '../draft.ts';
import { draftsOf, looseList } from '../files/json.ts';

const Export = z.object({
  format: z.literal(jsonEnvelope.format),
  version: z.int(),
  projects: looseList(PortableProject),
  tasks: z.array(z.unknown()),
});
const Task = PortableTask.extend({ attachments: looseList(z.unknown()) });

export function fromPortable(task: PortableTask, row: number, dates: DateParser): Draft {
  return {
    ...task,
    row,
    uid: task.uid ?? undefined,
    parentUid: task.parentUid ?? undefined,
    project: task.project ?? undefined,
    section: task.section ?? undefined,
    position: task.position ?? undefined,
    start: dates.due(task.start ?? '', row),
    due: dates.due(task.due ?? '', row),
    repeatStart: task.repeatStart ?? undefined,
    timeZone: dates.zone(task.timeZone ?? undefined),
    createdAt: dates.instant(task.createdAt ?? '', row),
    completedAt: dates.instant(task.completedAt ?? '', row),
  };
}

export function readRemitJson(document: unknown, context: ReadContext): ParseResult | undefined {
  const exported = Export.safeParse(document).data;
  if (!exported) return undefined;
  if (exported.version > jsonEnvelope.version)
    throw unreadable(msg('The file was exported by a newer Remit. Upgrade first.'));
  const dates = new DateParser(context);
  const drafts = draftsOf(exported.tasks, Task, (task, row) => ({
    ...fromPortable(task, row, dates),
    lost: presentParts([[msg('attachments'), task.attachments]]),
  }));
  return { format: 'remit-json', drafts, projects: exported.projects };
}
