/** Starts the name of a version's cache, and of the lock that each tab running that version holds. */
export const versionPrefix = 'remit-app-';

/** The worker answers with its version, on the message's port. */
export interface VersionRequest {
  type: 'version';
  /** The worker keeps the catalogue of this language. Tabs of older versions name none. */
  language?: string;
}

/** A notification was clicked. The tab confirms on the message's port. */
export interface OpenRequest {
  type: 'open';
  path: string;
}
