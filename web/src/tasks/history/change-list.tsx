import { useInfiniteQuery, useMutation } from '@tanstack/react-query';
import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { HistoryEntry, HistoryPage } from '../../../../core/src/api/schemas/tasks.ts';
import { useMe } from '../../api/me.ts';
import { tasksKey } from '../../api/query-client.ts';
import { useUndo } from '../../api/undo.tsx';
import { useApi } from '../../api/use-api.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Loaded } from '../../ui/loaded.tsx';
import { Timestamp } from '../../ui/timestamp.tsx';
import { useMembers, useProjects } from '../data/queries.ts';
import { useVisitedSpaceId } from '../data/visited-space.ts';
import { useDates } from '../dates.ts';
import { Avatar } from '../looks.tsx';
import { taskPath } from '../places.ts';
import { unknownPerson } from '../wording.ts';
import { deeds, describeFields, type Names, routes } from './describe-change.ts';

interface ChangeListProps {
  path: string;
  spaceId: string;
  /** For the changes of a whole space. */
  namesTasks?: boolean;
}

export function ChangeList({ path, spaceId, namesTasks }: ChangeListProps): ReactNode {
  const api = useApi();
  const visited = useVisitedSpaceId();
  const query = useInfiniteQuery({
    queryKey: [...tasksKey, path, visited],
    queryFn: ({ pageParam: cursor }) => api.get<HistoryPage>(path, { query: { cursor, spaceId: visited } }),
    initialPageParam: '',
    getNextPageParam: ({ nextCursor }) => nextCursor,
    select: ({ pages }) => pages.flatMap(({ history }) => history),
  });
  const named = [...useMe().spaces, ...(useProjects(visited) ?? []), ...(useMembers(spaceId) ?? [])];
  const names: Names = { dates: useDates(), nameOf: (id) => named.find((thing) => thing.id === id)?.name };

  return (
    <Loaded query={query}>
      {(entries) =>
        entries.length === 0 ? (
          <p className="text-muted">Nothing has changed here yet.</p>
        ) : (
          <ol aria-label="Changes" className="space-y-4 text-[13px]">
            {entries.map((entry) => (
              <Change key={entry.id} entry={entry} names={names} namesTask={namesTasks} />
            ))}
          </ol>
        )
      }
    </Loaded>
  );
}

function Change({ entry, names, namesTask }: { entry: HistoryEntry; names: Names; namesTask?: boolean }): ReactNode {
  const { id, taskId, title, action, actor, via, at, text, isUndo, undone, canUndo } = entry;
  const { undo } = useUndo();
  const undoing = useMutation({ mutationFn: () => undo(id) });
  const name = actor.name ?? unknownPerson;
  const task =
    namesTask && taskId ? (
      <Link to={taskPath(taskId)} className="link">
        <bdi>{title}</bdi>
      </Link>
    ) : (
      'this task'
    );
  return (
    <li className="flex items-start gap-2">
      <Avatar name={name} />
      <div className="min-w-0 grow leading-5 wrap-anywhere">
        <p>
          <bdi className="font-medium">{name}</bdi> {deeds[action]}{' '}
          {taskId ? task : <bdi className="font-medium">{text}</bdi>}
        </p>
        {[...describeFields(entry, names), ...(taskId && text ? [`“${text}”`] : [])].map((line) => (
          <p key={line} className="line-clamp-3 text-muted">
            {line}
          </p>
        ))}
        <p className="text-xs/5 text-muted">
          <Timestamp value={at} /> · {isUndo ? 'by undoing a change' : routes[via]}
        </p>
      </div>
      {undone && <Badge>Undone</Badge>}
      {canUndo && (
        <Button
          size="sm"
          variant="ghost"
          icon={Undo2}
          isPending={undoing.isPending}
          onPress={() => undoing.mutate()}
          className="-me-2 -mt-1"
        >
          Undo
        </Button>
      )}
    </li>
  );
}
