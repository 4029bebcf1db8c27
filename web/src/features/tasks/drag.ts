import { type DragEvent, type HTMLAttributes, useState } from 'react';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';

const mediaType = 'application/x-remit-task';

type Props = HTMLAttributes<HTMLElement>;

export function dragProps(task: Task): Props {
  if (!task.can.edit) return {};
  return {
    draggable: true,
    onDragStart({ dataTransfer }) {
      dataTransfer.setData(mediaType, String(task.id));
      dataTransfer.effectAllowed = 'move';
    },
  };
}

/** Makes an element a drop target for tasks. It has `data-drop-target` while one is over it. */
export function useTaskDrop(onDrop: (taskId: number) => void): Props & { 'data-drop-target'?: true } {
  const [isOver, setOver] = useState(false);
  function accept(event: DragEvent): boolean {
    const isTask = event.dataTransfer.types.includes(mediaType);
    if (isTask) event.preventDefault();
    return isTask;
  }
  return {
    'data-drop-target': isOver || undefined,
    onDragEnter: accept,
    onDragOver: (event) => setOver(accept(event)),
    onDragLeave: ({ currentTarget, relatedTarget }) => setOver(currentTarget.contains(relatedTarget as Node | null)),
    onDrop(event) {
      setOver(false);
      if (accept(event)) onDrop(Number(event.dataTransfer.getData(mediaType)));
    },
  };
}
