import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Comment, Task } from '../../../../core/src/api/schemas/tasks.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Loaded } from '../../ui/loaded.tsx';
import { Markdown } from '../../ui/markdown.tsx';
import { Timestamp } from '../../ui/timestamp.tsx';
import { useTaskData } from '../data/queries.ts';
import { useWrite } from '../data/use-write.ts';
import { useVisitedSpaceId } from '../data/visited-space.ts';
import { Avatar } from '../looks.tsx';
import { unknownPerson } from '../wording.ts';
import { TextEntry } from './text-entry.tsx';
import { useEntry } from './use-entry.ts';
import { useRemoval } from './use-removal.ts';

export function Comments({ task }: { task: Task }): ReactNode {
  const path = `/api/tasks/${task.id}/comments`;
  const query = useTaskData<{ comments: Comment[] }>(path, { spaceId: useVisitedSpaceId() });
  const write = useWrite();
  const entry = useEntry(`task:${task.id}:comment`, (text) => write('Comment added', 'POST', path, { body: { text } }));
  return (
    <>
      <Loaded query={query}>
        {({ comments }) => (
          <ul aria-label="Comments" className="mb-4 space-y-3 empty:hidden">
            {comments.map((comment) => (
              <WrittenComment key={comment.id} comment={comment} />
            ))}
            {entry.sending
              .filter(({ text }) => text !== comments.at(-1)?.text)
              .map(({ key, text }) => (
                <li key={key} className="ps-7 whitespace-pre-wrap text-muted">
                  {text}
                </li>
              ))}
          </ul>
        )}
      </Loaded>
      {task.can.edit ? (
        <div className="field flex items-end gap-2 pe-1.5">
          <TextEntry
            isMultiline
            label="Write a comment"
            placeholder="Write a comment"
            value={entry.text}
            onChange={entry.setText}
            onSubmit={entry.submit}
            className="max-h-60 py-1"
          />
          <Button
            size="sm"
            variant={entry.text.trim() ? 'primary' : 'ghost'}
            isDisabled={!entry.text.trim()}
            onPress={entry.submit}
          >
            Comment
          </Button>
        </div>
      ) : (
        query.data?.comments.length === 0 && <p className="text-muted">No comments yet.</p>
      )}
    </>
  );
}

function WrittenComment({ comment: { id, taskId, text, author, createdAt, can } }: { comment: Comment }): ReactNode {
  const [isRemoving, remove] = useRemoval('Comment deleted', `/api/tasks/${taskId}/comments/${id}`);
  const name = author.name ?? unknownPerson;
  return (
    <li hidden={isRemoving} className="group/comment">
      <div className="flex h-7 items-center gap-2 text-[13px]">
        <Avatar name={name} />
        <bdi className="truncate font-medium">{name}</bdi>
        <span className="grow text-xs text-muted">
          <Timestamp value={createdAt} />
        </span>
        {can.delete && (
          <span className="pointer-fine:not-group-hover/comment:not-focus-within:opacity-0">
            <IconButton size="sm" icon={Trash2} label="Delete the comment" onPress={remove} />
          </span>
        )}
      </div>
      <Markdown text={text} className="ps-7 leading-relaxed" />
    </li>
  );
}
