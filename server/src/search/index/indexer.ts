import type { Logger } from 'pino';
import type { SearchDeps } from '../deps.ts';
import { embedSpace, spacesToEmbed } from './embed.ts';
import { followSpace, positionsOf } from './follow.ts';
import { readNextFile, spacesWithUnreadFiles } from './read-files.ts';
import { type SpaceWork, SpaceWorker } from './space-worker.ts';

/** The workers that keep the index. Each is apart, so that a missing model or a slow file holds up nothing else. */
export function createWorkers(deps: SearchDeps, log: Logger): SpaceWorker[] {
  const { db, feed, embedder, fileReader } = deps;
  if (!embedder && !fileReader) return [];

  function worker(work: SpaceWork, next: readonly (SpaceWorker | undefined)[] = []): SpaceWorker {
    async function step(spaceId: string): Promise<boolean> {
      const more = await work.step(spaceId);
      for (const other of next) other?.wake(spaceId);
      return more;
    }
    return new SpaceWorker({ ...work, step }, log);
  }

  const embedding =
    embedder &&
    worker({
      name: 'Indexing by meaning',
      step: (spaceId) => embedSpace(deps, embedder, spaceId),
      findSpaces: () => spacesToEmbed(deps),
    });
  const reading =
    fileReader &&
    worker(
      {
        name: 'Reading files',
        step: (spaceId) => readNextFile(deps, fileReader, spaceId),
        findSpaces: () => spacesWithUnreadFiles(deps),
      },
      [embedding],
    );
  const following = worker(
    {
      name: 'Following changes for search',
      step: (spaceId) => followSpace(deps, spaceId),
      findSpaces: async () => feed.spacesAhead(await positionsOf(db)),
    },
    [embedding, reading],
  );
  feed.onChange((spaceIds) => {
    for (const spaceId of spaceIds) following.wake(spaceId);
  });
  return [following, reading, embedding].filter((each) => each !== undefined);
}
