import { setTimeout as sleep } from 'node:timers/promises';
import { AppError } from '../../../core/src/api/errors.ts';
import { type ApiInfo, describeApi } from './openapi.ts';
import { type Feature, type Route, route } from './route.ts';

const checkTimeoutMs = 3000;

async function isUp(check: () => Promise<unknown>): Promise<boolean> {
  const answered = check().then(
    () => true,
    () => false,
  );
  return Promise.race([answered, sleep(checkTimeoutMs, false, { ref: false })]);
}

export function healthRoutes(dependencies: NonNullable<Feature['dependencies']>): Route[] {
  return [
    route('GET /alive', () => ({ status: 'ok' as const })),
    route('GET /health', async () => {
      const names = Object.keys(dependencies);
      const states = await Promise.all(Object.values(dependencies).map(isUp));
      const down = names.filter((_, index) => !states[index]);
      if (down.length === 0) return { status: 'ok' as const };
      throw new AppError('unavailable', 'Unavailable', `Not available: ${down.join(', ')}.`, { details: { down } });
    }),
  ];
}

export function openApiRoute(routes: readonly Route[], info: ApiInfo): Route {
  let document: Record<string, unknown> | undefined;
  return route('GET /api/openapi.json', () => {
    document ??= describeApi(routes, info);
    return document;
  });
}
