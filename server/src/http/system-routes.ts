import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { AppError } from '../../../core/src/api/errors.ts';
import type { Feature } from './feature.ts';
import { type ApiInfo, describeApi } from './openapi.ts';
import { publicRoute, type Route } from './route.ts';

const checkTimeoutMs = 3000;
const Status = z.object({ status: z.literal('ok') });

async function isUp(check: () => Promise<unknown>): Promise<boolean> {
  const answered = check().then(
    () => true,
    () => false,
  );
  return Promise.race([answered, sleep(checkTimeoutMs, false, { ref: false })]);
}

export function healthRoutes(dependencies: NonNullable<Feature['dependencies']>): Route[] {
  return [
    publicRoute({
      method: 'GET',
      path: '/alive',
      tag: 'System',
      summary: 'Answers while the process runs',
      response: Status,
      handle: () => ({ status: 'ok' as const }),
    }),
    publicRoute({
      method: 'GET',
      path: '/health',
      tag: 'System',
      summary: 'Answers 200 once people can sign in and work, and otherwise names what is down',
      response: Status,
      async handle() {
        const names = Object.keys(dependencies);
        const states = await Promise.all(Object.values(dependencies).map(isUp));
        const down = names.filter((_, index) => !states[index]);
        if (down.length === 0) return { status: 'ok' as const };
        throw new AppError('unavailable', 'Unavailable', `Not available: ${down.join(', ')}.`, { details: { down } });
      },
    }),
  ];
}

export function openApiRoute(routes: readonly Route[], info: ApiInfo): Route {
  let document: Record<string, unknown> | undefined;
  return publicRoute({
    method: 'GET',
    path: '/api/openapi.json',
    tag: 'System',
    summary: 'This description of the API',
    response: z.record(z.string(), z.unknown()),
    handle() {
      document ??= describeApi(routes, info);
      return document;
    },
  });
}
