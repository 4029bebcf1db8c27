import type { Logger } from 'pino';
import type { Directory } from '../identity/directory.ts';
import type { OutboundClient } from '../lib/outbound.ts';
import type { Inbox } from '../notifications/inbox.ts';
import type { JournalFeed } from '../tasks/feed/journal-feed.ts';
import type { TaskFeed } from '../tasks/feed/task-feed.ts';
import type { WebhookDb } from './tables.ts';

export interface WebhookDeps {
  publicUrl: string;
  log: Logger;
  db: WebhookDb;
  directory: Directory;
  feed: TaskFeed;
  journal: JournalFeed;
  outbound: OutboundClient;
  inbox: Inbox;
}
