import type { QuickAdd, TextRange } from '../../../../core/src/api/schemas/quick-add.ts';
import type { Api } from '../../api/client.ts';

export interface Line {
  text: string;
  /** Whose members may be named. */
  spaceId?: string;
  /** What the person dismissed, to be left in the title. */
  ignore?: TextRange[];
}

export interface Reading extends QuickAdd {
  /** The text that was read, which typing may have moved on from. */
  text: string;
}

interface ReadingQuery {
  queryKey: unknown[];
  queryFn(): Promise<Reading>;
  gcTime: number;
}

/** The query for what the server understands in a line. */
export function readingOf(api: Api, line: Line): ReadingQuery {
  return {
    queryKey: ['reading', line],
    queryFn: async () => ({
      ...(await api.write<QuickAdd>('POST', '/api/tasks/parse', { body: line })).data,
      text: line.text,
    }),
    gcTime: 0,
  };
}
