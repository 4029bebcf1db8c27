import { FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SearchResult } from '../../../../core/src/api/schemas/search.ts';
import { type FurtherMatches, useFurtherMatches } from '../../data/search.ts';
import { t } from '../../ui/i18n.ts';
import { TaskList, type TaskListProps } from '../tasks/list/task-list.tsx';
import { useOpenTask } from '../tasks/open-task.ts';
import { PlainRow } from '../tasks/plain-row.tsx';
import { matchGroups, placeInFile } from './match-groups.ts';

/** The tasks that have the words, from the local copy, and under them what the server finds besides. */
export function SearchResults(props: TaskListProps): ReactNode {
  const { query, empty } = props;
  const matches = useFurtherMatches(query, 50);
  if (!query.q) return <TaskList {...props} />;
  const groups = matchGroups(matches);
  const footer = (
    <div className="mx-auto w-full max-w-4xl @xl/view:ps-5.5">
      {groups.map(([heading, results]) => (
        <MatchGroup key={heading} heading={heading} results={results} />
      ))}
      <IndexStatus {...matches} />
    </div>
  );
  const withoutWordMatches = (
    <div className="overflow-y-auto px-2 pb-24">
      {groups.length === 0 && !matches.isSearching && empty}
      {footer}
    </div>
  );
  return <TaskList {...props} empty={withoutWordMatches} footer={footer} />;
}

function MatchGroup({ heading, results }: { heading: string; results: SearchResult[] }): ReactNode {
  const { hrefOf } = useOpenTask();
  return (
    <section>
      <h2 className="mb-1 border-b px-2.5 pt-4 pb-1 text-[13px] leading-7 font-semibold text-muted">{heading}</h2>
      <ul aria-label={heading}>
        {results.map((result) => (
          <PlainRow
            key={result.task.id}
            task={result.task}
            to={hrefOf(result.task.id)}
            detail={<Passage {...result} />}
          />
        ))}
      </ul>
    </section>
  );
}

function Passage({ task, snippet, file }: SearchResult): ReactNode {
  if (!file && snippet === task.title) return null;
  return (
    <div className="w-full space-y-0.5 pb-1 text-[13px] text-muted">
      {file && (
        <p className="flex items-center gap-1.5 font-medium">
          <FileText className="size-3.5" />
          <bdi className="truncate">{placeInFile(file)}</bdi>
        </p>
      )}
      <p dir="auto" className="line-clamp-3 wrap-anywhere">
        {snippet}
      </p>
    </div>
  );
}

function IndexStatus({ pending, notice }: FurtherMatches): ReactNode {
  const progress =
    pending > 0 && t('Still indexing, with {pending, number} to go. More may be found soon.', { pending });
  return (
    <p className="px-2.5 py-4 text-center text-xs text-muted empty:hidden">
      {notice ? t('Searched by words only. {notice}', { notice }) : progress}
    </p>
  );
}
