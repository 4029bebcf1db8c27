import { Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import type { Comment, Member, NewComment, Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDraft } from '../../../data/drafts.ts';
import { useMe } from '../../../data/me.ts';
import { useMembers } from '../../../data/spaces.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import { useAddComment, useComments, useDeleteComment, useEditComment } from '../../../data/tasks/comments.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { t } from '../../../ui/i18n.ts';
import { Loaded } from '../../../ui/loaded.tsx';
import { Markdown } from '../../../ui/markdown.tsx';
import { useToast } from '../../../ui/toast.tsx';
import { Timestamp } from '../../common/timestamp.tsx';
import { unknownPerson } from '../format.ts';
import { Avatar } from '../task-options.tsx';
import { CommentField } from './comment-field.tsx';
import { mentionsIn } from './mentions.ts';
import { leaveField, useEntry } from './text-entry.tsx';

interface Mentions {
  people: Member[];
  onMention(id: string): void;
  commentOf(text: string): NewComment;
}

function useMentions(spaceId: string, earlierIds: readonly string[] = []): Mentions {
  const me = useMe();
  const people = useMembers(spaceId)?.filter(({ id }) => id !== me.id) ?? [];
  const chosenIds = useRef<string[]>([]);
  return {
    people,
    onMention: (id) => chosenIds.current.push(id),
    commentOf: (text) => ({ text, mentions: mentionsIn(text, people, [...earlierIds, ...chosenIds.current]) }),
  };
}

export function Comments({ task }: { task: Task }): ReactNode {
  const query = useComments(task.id);
  const { firstId } = useIds();
  const addComment = useAddComment();
  const { commentOf, ...mentions } = useMentions(task.spaceId);
  const entry = useEntry(`task:${firstId(task.id)}:comment`, (text) => addComment(task, commentOf(text)));
  return (
    <>
      <Loaded query={query}>
        {(comments) => (
          <ul aria-label={t('Comments')} className="mb-4 space-y-3 empty:hidden">
            {comments.map((comment) => (
              <CommentItem key={firstId(comment.id)} comment={comment} spaceId={task.spaceId} />
            ))}
          </ul>
        )}
      </Loaded>
      {task.can.edit ? (
        <CommentField
          label={t('Write a comment')}
          placeholder={mentions.people.length > 0 ? t('Write a comment. @ mentions someone') : t('Write a comment')}
          {...entry}
          {...mentions}
        >
          <Button
            size="sm"
            variant={entry.value.trim() ? 'primary' : 'ghost'}
            isDisabled={!entry.value.trim()}
            onPress={entry.onSubmit}
          >
            {t('Comment')}
          </Button>
        </CommentField>
      ) : (
        query.data?.length === 0 && <p className="text-muted">{t('No comments yet.')}</p>
      )}
    </>
  );
}

interface CommentItemProps {
  comment: Comment;
  spaceId: string;
}

function CommentItem({ comment, spaceId }: CommentItemProps): ReactNode {
  const { id, text, author, createdAt, editedAt, can } = comment;
  const deleteComment = useDeleteComment();
  const toast = useToast();
  // As JSON, since an emptied field is still being edited.
  const [draft, setDraft] = useDraft(`comment:${useIds().firstId(id)}`);
  const edit = (typed: string | null): void => setDraft(typed === null ? '' : JSON.stringify(typed));
  const mentioned = useMembers(spaceId)?.filter((member) => comment.mentions.includes(member.id)) ?? [];
  const name = author.name ?? t(unknownPerson);
  return (
    <li className="group/comment">
      <div className="flex h-7 items-center gap-2 text-[13px]">
        <Avatar name={name} />
        <bdi className="truncate font-medium">{name}</bdi>
        <span className="grow text-xs whitespace-nowrap text-muted">
          <Timestamp value={createdAt} />
          {editedAt && ` · ${t('edited')}`}
        </span>
        <span className="flex pointer-fine:not-group-hover/comment:not-focus-within:opacity-0">
          {can.edit && !draft && (
            <IconButton size="sm" icon={Pencil} label={t('Edit the comment')} onPress={() => edit(text)} />
          )}
          {can.delete && (
            <IconButton
              size="sm"
              icon={Trash2}
              label={t('Delete the comment')}
              onPress={() => deleteComment(comment).catch(toast.error)}
            />
          )}
        </span>
      </div>
      {draft ? (
        <CommentEditor comment={comment} spaceId={spaceId} value={JSON.parse(draft)} onChange={edit} />
      ) : (
        <Markdown text={text} marked={mentioned.map((member) => `@${member.name}`)} className="ps-7 leading-relaxed" />
      )}
    </li>
  );
}

interface CommentEditorProps extends CommentItemProps {
  value: string;
  /** Null ends the editing. */
  onChange(text: string | null): void;
}

function CommentEditor({ comment, spaceId, value, onChange }: CommentEditorProps): ReactNode {
  const editComment = useEditComment();
  const toast = useToast();
  const { commentOf, ...mentions } = useMentions(spaceId, comment.mentions);
  const text = value.trim();

  function close(): void {
    leaveField();
    onChange(null);
  }

  function save(): void {
    if (text === comment.text) close();
    else if (text) editComment(comment, commentOf(text)).then(close, toast.error);
  }

  return (
    <div className="ps-7 pt-1">
      <CommentField
        autoFocus
        label={t('Edit the comment')}
        value={value}
        onChange={onChange}
        onFocus={({ target }) => target.setSelectionRange(value.length, value.length)}
        onSubmit={save}
        onEscape={close}
        {...mentions}
      />
      <div className="mt-1.5 flex justify-end gap-1">
        <Button size="sm" variant="ghost" onPress={close}>
          {t('Cancel')}
        </Button>
        <Button size="sm" variant="primary" isDisabled={!text} onPress={save}>
          {t('Save')}
        </Button>
      </div>
    </div>
  );
}
