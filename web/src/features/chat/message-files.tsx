import { FileText, LoaderCircle, Paperclip } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { FileTrigger } from 'react-aria-components';
import type { MessageFiles } from '../../data/chat/files.ts';
import { IconButton } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import { RemovableChip } from '../../ui/removable-chip.tsx';

/** With pictures among the types, a phone also offers its camera. */
const acceptedTypes = ['image/*', '.pdf', '.docx', '.eml', '.html', '.txt', '.md'];

type OnFiles = (files: Iterable<File>) => void;

export function AddFileButton({ onFiles }: { onFiles: OnFiles }): ReactNode {
  return (
    <FileTrigger allowsMultiple acceptedFileTypes={acceptedTypes} onSelect={(files) => onFiles(files ?? [])}>
      <IconButton icon={Paperclip} label={t('Add a file or photo')} className="my-2.5 ms-2" />
    </FileTrigger>
  );
}

/** Takes the files that are dropped or pasted anywhere in the element's parent. */
export function useIncomingFiles(element: { current: HTMLElement | null }, onFiles: OnFiles): void {
  const onEvent = useEffectEvent((event: DragEvent | ClipboardEvent) => {
    const data = 'clipboardData' in event ? event.clipboardData : event.dataTransfer;
    if (!data?.types.includes('Files') || !element.current?.parentElement?.contains(event.target as Node)) return;
    // Text copied from an office program comes with a picture of itself.
    if (event.type === 'paste' && data.types.includes('text/html') && data.getData('text/plain')) return;
    event.preventDefault();
    if (event.type !== 'dragover') onFiles(data.files);
  });
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['dragover', 'drop', 'paste'] as const)
      document.addEventListener(type, onEvent, { signal: listening.signal });
    return () => listening.abort();
  }, []);
}

export function FileChips({ files: { uploads, remove } }: { files: MessageFiles }): ReactNode {
  if (uploads.length === 0) return null;
  return (
    <ul aria-label={t('Files')} className="mb-2 flex flex-wrap gap-1.5">
      {uploads.map(({ key, id, name }) => (
        <li key={key} aria-busy={!id} className="min-w-0">
          <RemovableChip removeLabel={t('Remove {name}', { name })} onRemove={() => remove(key)}>
            {id ? <FileText /> : <LoaderCircle className="animate-spin" />}
            <bdi className="truncate">{name}</bdi>
          </RemovableChip>
        </li>
      ))}
    </ul>
  );
}
