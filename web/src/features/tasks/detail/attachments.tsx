import { FileText, LoaderCircle, Paperclip, Trash2 } from 'lucide-react';
import { type DragEvent, type HTMLAttributes, type ReactNode, useState } from 'react';
import { Button as AriaButton, FileTrigger } from 'react-aria-components';
import { limits } from '../../../../../core/src/api/limits.ts';
import type { Attachment, Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useIsOnline } from '../../../data/sync/provider.tsx';
import {
  useAddAttachment,
  useAttachments,
  useCookieUrl,
  useDeleteAttachment,
  useDownloadAttachment,
  useImageUrl,
} from '../../../data/tasks/attachments.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { formatBytes } from '../../../ui/format.ts';
import { t } from '../../../ui/i18n.ts';
import { useToast } from '../../../ui/toast.tsx';
import { useAction } from '../../../ui/use-action.ts';
import { UnreadableNote } from '../../search/unreadable-note.tsx';
import { PanelSection } from './panel-section.tsx';

export function Attachments({ task, uploads }: { task: Task; uploads: Uploads }): ReactNode {
  const attachments = useAttachments(task.id) ?? [];
  const isOnline = useIsOnline();
  if (attachments.length === 0 && !task.can.edit) return null;

  const hint = attachments.length === 0 ? t('Drop or paste them here') : undefined;
  const chooser = task.can.edit && (
    <FileTrigger allowsMultiple onSelect={(files) => uploads.attach(files ?? [])}>
      <Button size="sm" variant="ghost" icon={Paperclip} isDisabled={!isOnline} className="-me-2">
        {t('Attach')}
      </Button>
    </FileTrigger>
  );
  return (
    <PanelSection
      title={t('Files')}
      note={isOnline ? hint : t('They need the server, and you are offline')}
      action={chooser}
    >
      <ul aria-label={t('Files')} className="mt-2 space-y-2 empty:hidden">
        {attachments.map((attachment) => (
          <AttachedFile key={attachment.id} attachment={attachment} />
        ))}
        {uploads.pending.map(({ key, name }) => (
          <li key={key} className="flex h-10 items-center gap-2.5 rounded-lg border border-dashed px-3 text-muted">
            <LoaderCircle role="img" aria-label={t('Uploading')} className="animate-spin" />
            <bdi className="truncate">{name}</bdi>
          </li>
        ))}
      </ul>
    </PanelSection>
  );
}

function AttachedFile({ attachment }: { attachment: Attachment }): ReactNode {
  const { name, size, isImage, can } = attachment;
  const removal = useAction(useDeleteAttachment(), useToast().error);
  return (
    <li hidden={removal.isPending} className="overflow-hidden rounded-lg border">
      {isImage && <Picture image={attachment} />}
      <div className="flex h-10 items-center gap-2.5 ps-3 pe-1.5">
        {!isImage && <FileText className="text-muted" />}
        <DownloadLink attachment={attachment} />
        <span className="grow pe-1.5 text-xs whitespace-nowrap text-muted">{formatBytes(size)}</span>
        {can.delete && (
          <IconButton
            size="sm"
            icon={Trash2}
            label={t('Remove {name}', { name })}
            onPress={() => removal.run(attachment)}
          />
        )}
      </div>
      <UnreadableNote attachment={attachment} />
    </li>
  );
}

function DownloadLink({ attachment }: { attachment: Attachment }): ReactNode {
  const { name } = attachment;
  const toast = useToast();
  const download = useDownloadAttachment(attachment);
  const address = useCookieUrl(attachment);
  const classes = 'cursor-pointer truncate rounded-sm py-1 text-[13px] font-medium hover:underline';
  return address ? (
    <a href={address} download={name} dir="auto" className={classes}>
      {name}
    </a>
  ) : (
    <AriaButton onPress={() => download().catch(toast.error)} className={classes}>
      <bdi>{name}</bdi>
    </AriaButton>
  );
}

function Picture({ image }: { image: Attachment }): ReactNode {
  const address = useImageUrl(image);
  const [isEnlarged, setEnlarged] = useState(false);
  return (
    <>
      <AriaButton
        aria-label={t('Enlarge {name}', { name: image.name })}
        onPress={() => setEnlarged(true)}
        className="flex h-44 w-full cursor-zoom-in items-center justify-center border-b bg-sunken -outline-offset-2!"
      >
        {address && <img src={address} alt={image.name} draggable={false} className="max-h-full" />}
      </AriaButton>
      {isEnlarged && (
        <Dialog wide title={image.name} onClose={() => setEnlarged(false)}>
          <img src={address} alt="" className="mx-auto rounded-lg" />
        </Dialog>
      )}
    </>
  );
}

interface Upload {
  key: string;
  taskId: number;
  name: string;
}

export interface Uploads {
  pending: Upload[];
  isDragging: boolean;
  attach(files: Iterable<File>): void;
  /** Makes an element take files that are dropped on it, or pasted in it. */
  targetProps: HTMLAttributes<HTMLElement>;
}

export function useUploads(task: Task | undefined): Uploads {
  const addAttachment = useAddAttachment();
  const toast = useToast();
  const [pending, setPending] = useState<Upload[]>([]);
  const [isDragging, setDragging] = useState(false);

  async function upload(taskId: number, file: File): Promise<void> {
    const entry = { key: crypto.randomUUID(), taskId, name: file.name };
    setPending((others) => [...others, entry]);
    try {
      // Checked here too, because a browser that is still uploading does not read the server's error.
      if (file.size > limits.attachmentBytes)
        throw new Error(t('A file may be at most {size}.', { size: formatBytes(limits.attachmentBytes) }));
      await addAttachment(taskId, file);
    } catch (error) {
      toast.error(
        new Error(t('{name} was not attached. {reason}', { name: file.name, reason: (error as Error).message })),
      );
    } finally {
      setPending((all) => all.filter((other) => other !== entry));
    }
  }

  function attach(files: Iterable<File>): void {
    for (const file of files) if (task) upload(task.id, file);
  }

  function accept(event: DragEvent): boolean {
    const hasFiles = event.dataTransfer.types.includes('Files');
    if (hasFiles) event.preventDefault();
    return hasFiles;
  }

  const targetProps: Uploads['targetProps'] = {
    onDragOver: (event) => setDragging(accept(event)),
    onDragLeave: ({ currentTarget, relatedTarget }) =>
      currentTarget.contains(relatedTarget as Node | null) || setDragging(false),
    onDrop(event) {
      setDragging(false);
      if (accept(event)) attach(event.dataTransfer.files);
    },
    onPaste(event) {
      const { files, types } = event.clipboardData;
      // Office programs put a picture of copied text beside the text itself.
      if (files.length === 0 || (event.target instanceof HTMLTextAreaElement && types.includes('text/plain'))) return;
      event.preventDefault();
      attach(files);
    },
  };
  return {
    pending: pending.filter(({ taskId }) => taskId === task?.id),
    isDragging,
    attach,
    targetProps: task?.can.edit && !task.deletedAt ? targetProps : {},
  };
}
