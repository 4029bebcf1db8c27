import type { z } from 'zod';
import { accountEndpoints } from './account.ts';
import { adminEndpoints } from './admin.ts';
import { chatEndpoints } from './chat.ts';
import { dictationEndpoints } from './dictation.ts';
import { searchEndpoints } from './search.ts';
import { spaceEndpoints } from './spaces.ts';
import { systemEndpoints } from './system.ts';
import { taskItemEndpoints } from './task-items.ts';
import { taskEndpoints } from './tasks.ts';
import { transferEndpoints } from './transfer.ts';
import { webhookEndpoints } from './webhooks.ts';

export const endpoints = {
  ...taskEndpoints,
  ...taskItemEndpoints,
  ...searchEndpoints,
  ...spaceEndpoints,
  ...chatEndpoints,
  ...dictationEndpoints,
  ...accountEndpoints,
  ...adminEndpoints,
  ...transferEndpoints,
  ...webhookEndpoints,
  ...systemEndpoints,
};

export type Endpoints = typeof endpoints;
export type EndpointName = keyof Endpoints;

/** What one of an endpoint's schemas gives, or undefined if it has no such schema. */
export type OutputOf<Name extends EndpointName, Part extends string> =
  Endpoints[Name] extends Record<Part, infer Schema> ? z.output<Schema> : undefined;
