import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Comment, Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import { useAddComment, useComments, useDeleteComment } from '../../../data/tasks/comments.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { Loaded } from '../../../ui/loaded.tsx';
import { Markdown } from '../../../ui/markdown.tsx';
import { useToast } from '../../../ui/toast.tsx';
import { Timestamp } from '../../common/timestamp.tsx';
import { unknownPerson } from '../format.ts';
import { Avatar } from '../task-options.tsx';
import { TextEntry, useEntry } from './text-entry.tsx';

export function Comments({ task }: { task: Task }): ReactNode {
  const query = useComments(task.id);
  const { firstId } = useIds();
  const addComment = useAddComment();
  const entry = useEntry(`task:${firstId(task.id)}:comment`, (text) => addComment(task, text));
  return (
    <>
      <Loaded query={query}>
        {(comments) => (
          <ul aria-label="Comments" className="mb-4 space-y-3 empty:hidden">
            {comments.map((comment) => (
              <CommentItem key={firstId(comment.id)} comment={comment} />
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
            {...entry}
            className="max-h-60 py-1"
          />
          <Button
            size="sm"
            variant={entry.value.trim() ? 'primary' : 'ghost'}
            isDisabled={!entry.value.trim()}
            onPress={entry.onSubmit}
          >
            Comment
          </Button>
        </div>
      ) : (
        query.data?.length === 0 && <p className="text-muted">No comments yet.</p>
      )}
    </>
  );
}

function CommentItem({ comment }: { comment: Comment }): ReactNode {
  const { text, author, createdAt, can } = comment;
  const deleteComment = useDeleteComment();
  const toast = useToast();
  const name = author.name ?? unknownPerson;
  return (
    <li className="group/comment">
      <div className="flex h-7 items-center gap-2 text-[13px]">
        <Avatar name={name} />
        <bdi className="truncate font-medium">{name}</bdi>
        <span className="grow text-xs text-muted">
          <Timestamp value={createdAt} />
        </span>
        {can.delete && (
          <span className="pointer-fine:not-group-hover/comment:not-focus-within:opacity-0">
            <IconButton
              size="sm"
              icon={Trash2}
              label="Delete the comment"
              onPress={() => deleteComment(comment).catch(toast.error)}
            />
          </span>
        )}
      </div>
      <Markdown text={text} className="ps-7 leading-relaxed" />
    </li>
  );
}
