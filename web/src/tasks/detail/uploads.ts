import { type DragEvent, type HTMLAttributes, useState } from 'react';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { useToast } from '../../ui/toast.tsx';
import { useWrite } from '../data/use-write.ts';
import { nameSize } from '../wording.ts';

interface Upload {
  key: string;
  taskId: number;
  name: string;
}

export interface Uploads {
  underWay: Upload[];
  isDragging: boolean;
  attach(files: Iterable<File>): void;
  /** Makes an element take files that are dropped on it, or pasted in it. */
  targetProps: HTMLAttributes<HTMLElement>;
}

export function useUploads(task: Task | undefined): Uploads {
  const write = useWrite();
  const toast = useToast();
  const [underWay, setUnderWay] = useState<Upload[]>([]);
  const [isDragging, setDragging] = useState(false);

  async function upload(taskId: number, file: File): Promise<void> {
    const entry = { key: crypto.randomUUID(), taskId, name: file.name };
    setUnderWay((others) => [...others, entry]);
    try {
      // The server refuses it too, but only a browser that has stopped sending would hear why.
      if (file.size > limits.attachmentBytes)
        throw new Error(`A file may be at most ${nameSize(limits.attachmentBytes)}.`);
      await write(`Attached ${file.name}`, 'POST', `/api/tasks/${taskId}/attachments`, {
        query: { filename: file.name },
        body: file,
      });
    } catch (error) {
      toast.error(new Error(`${file.name} was not attached. ${(error as Error).message}`));
    } finally {
      setUnderWay((all) => all.filter((other) => other !== entry));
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
    underWay: underWay.filter(({ taskId }) => taskId === task?.id),
    isDragging,
    attach,
    targetProps: task?.can.edit && !task.deletedAt ? targetProps : {},
  };
}
