import type { ExportedTask } from '../../tasks/service.ts';
import { jsonEnvelope } from '../own-formats.ts';
import type { Pages, WriteContext, Writer } from './writer.ts';

/** Leaves out what describes the caller's access rather than the task. */
function toRecord({ can, version, deletedAt, sectionPosition, comments, attachments, ...task }: ExportedTask): object {
  return {
    ...task,
    comments: comments.map(({ text, author, createdAt }) => ({ text, author, createdAt })),
    attachments: attachments.map(({ id, name, mediaType, size, createdAt }) => ({
      id,
      name,
      mediaType,
      size,
      createdAt,
    })),
  };
}

/** A JSON array with one item to a line. */
export async function* jsonArray(pages: AsyncIterable<readonly object[]>): AsyncGenerator<string> {
  let separator = '';
  yield '[';
  for await (const page of pages) {
    if (page.length === 0) continue;
    yield `${separator}\n${page.map((item) => JSON.stringify(item)).join(',\n')}`;
    separator = ',';
  }
  yield '\n]';
}

async function* records(pages: Pages): AsyncGenerator<object[]> {
  for await (const page of pages) yield page.map(toRecord);
}

async function* write(pages: Pages, { now, projects }: WriteContext): AsyncGenerator<string> {
  const head = JSON.stringify({ ...jsonEnvelope, exportedAt: now.toString({ smallestUnit: 'second' }), projects });
  yield `${head.slice(0, -1)},"tasks":`;
  yield* jsonArray(records(pages));
  yield '}\n';
}

export const json: Writer = { mediaType: 'application/json', extension: 'json', write };
