import { validate as isUuid, v5 as uuidFromName } from 'uuid';
import type { Place } from './service.ts';

const namespace = 'b6a4f1de-3c59-4f0a-8d72-51e0c9a7d3b8';

export function listKeyOf({ spaceId, projectId }: Place): string {
  return projectId === null ? `space-${spaceId}` : `project-${projectId}`;
}

export function pathOf(place: Place, name: string): string {
  return `${listKeyOf(place)}/${name}`;
}

/** Whether a list may have this key, now or later. */
export function isListKey(name: string): boolean {
  return /^(project-\d+$|space-)/.test(name);
}

/** A task's uid is a UUID, and an app's UID is any text. */
export function taskUidOf(uid: string): string {
  return isUuid(uid) ? uid.toLowerCase() : uuidFromName(uid, namespace);
}
