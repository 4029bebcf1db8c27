import { FileText, LoaderCircle, Paperclip, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button as AriaButton, FileTrigger } from 'react-aria-components';
import type { Attachment, Task } from '../../../../core/src/api/schemas/tasks.ts';
import { download } from '../../api/download.ts';
import { useApi } from '../../api/use-api.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { useToast } from '../../ui/toast.tsx';
import { useTaskData } from '../data/queries.ts';
import { useVisitedSpaceId } from '../data/visited-space.ts';
import { nameSize } from '../wording.ts';
import { useCookieAddress, useImageAddress } from './file-address.ts';
import { PanelSection } from './panel-section.tsx';
import type { Uploads } from './uploads.ts';
import { useRemoval } from './use-removal.ts';

export function Attachments({ task, uploads }: { task: Task; uploads: Uploads }): ReactNode {
  const { data } = useTaskData<{ attachments: Attachment[] }>(`/api/tasks/${task.id}/attachments`, {
    spaceId: useVisitedSpaceId(),
  });
  const attachments = data?.attachments ?? [];
  if (attachments.length === 0 && !task.can.edit) return null;

  const chooser = task.can.edit && (
    <FileTrigger allowsMultiple onSelect={(files) => uploads.attach(files ?? [])}>
      <Button size="sm" variant="ghost" icon={Paperclip} className="-me-2">
        Attach
      </Button>
    </FileTrigger>
  );
  return (
    <PanelSection
      title="Files"
      note={attachments.length === 0 ? 'Drop or paste them here' : undefined}
      action={chooser}
    >
      <ul aria-label="Files" className="mt-2 space-y-2 empty:hidden">
        {attachments.map((attachment) => (
          <AttachedFile key={attachment.id} attachment={attachment} />
        ))}
        {uploads.underWay.map(({ key, name }) => (
          <li key={key} className="flex h-10 items-center gap-2.5 rounded-lg border border-dashed px-3 text-muted">
            <LoaderCircle role="img" aria-label="Uploading" className="animate-spin" />
            <bdi className="truncate">{name}</bdi>
          </li>
        ))}
      </ul>
    </PanelSection>
  );
}

function AttachedFile({ attachment }: { attachment: Attachment }): ReactNode {
  const { id, taskId, name, size, isImage, can } = attachment;
  const [isRemoving, remove] = useRemoval('File removed', `/api/tasks/${taskId}/attachments/${id}`);
  return (
    <li hidden={isRemoving} className="overflow-hidden rounded-lg border">
      {isImage && <Picture image={attachment} />}
      <div className="flex h-10 items-center gap-2.5 ps-3 pe-1.5">
        {!isImage && <FileText className="text-muted" />}
        <DownloadLink attachment={attachment} />
        <span className="grow pe-1.5 text-xs whitespace-nowrap text-muted">{nameSize(size)}</span>
        {can.delete && <IconButton size="sm" icon={Trash2} label={`Remove ${name}`} onPress={remove} />}
      </div>
    </li>
  );
}

function DownloadLink({ attachment }: { attachment: Attachment }): ReactNode {
  const { name, url } = attachment;
  const api = useApi();
  const toast = useToast();
  const spaceId = useVisitedSpaceId();
  const address = useCookieAddress(attachment);
  const look = 'cursor-pointer truncate rounded-sm py-1 text-[13px] font-medium hover:underline';
  return address ? (
    <a href={address} download={name} dir="auto" className={look}>
      {name}
    </a>
  ) : (
    <AriaButton onPress={() => download(api, url, { spaceId }, name).catch(toast.error)} className={look}>
      <bdi>{name}</bdi>
    </AriaButton>
  );
}

function Picture({ image }: { image: Attachment }): ReactNode {
  const address = useImageAddress(image);
  const [isEnlarged, setEnlarged] = useState(false);
  return (
    <>
      <AriaButton
        aria-label={`Enlarge ${image.name}`}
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
