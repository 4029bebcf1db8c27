import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../lib/package-info.ts';
import { readSettings, settingNames } from './settings.ts';

test('everything has a default, and an empty variable counts as unset', () => {
  expect(readSettings({ PORT: '4000', DATABASE_URL: '' })).toMatchObject({
    HOST: '127.0.0.1',
    PUBLIC_URL: 'http://localhost:4000',
    KEYCLOAK_PORT: 8080,
    RATE_LIMITS: true,
    CORS_ORIGINS: [],
  });
});

test('addresses lose their trailing slash', () => {
  const settings = readSettings({
    PUBLIC_URL: 'https://remit.example/',
    CORS_ORIGINS: 'https://a.example/, https://b.example',
  });
  expect(settings).toMatchObject({
    PUBLIC_URL: 'https://remit.example',
    CORS_ORIGINS: ['https://a.example', 'https://b.example'],
  });
});

test.each([
  ['PORT', 'eighty'],
  ['PORT', '70000'],
  ['PUBLIC_URL', 'remit.example'],
  ['PUBLIC_URL', 'https://example.com/remit'],
  ['PUBLIC_URL', 'https://example.com?app=remit'],
  ['CORS_ORIGINS', '*'],
  ['TRUSTED_PROXIES', 'nginx'],
  ['OUTBOUND_ALLOW', 'push.internal'],
  ['OUTBOUND_ALLOW', '10.0.0.0/33'],
  ['TASKS_DATABASE_URL', 'mysql://db/tasks'],
  ['OFFLINE_DAYS', 'a week'],
  ['OFFLINE_DAYS', '-1'],
  ['OFFLINE_DAYS', '1.5'],
  ['OFFLINE_DAYS', '366'],
  ['OIDC_ISUER', 'https://sso.example/realms/remit'],
])('start-up names %s when it is wrong', (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(name);
});

test('the manual lists every setting once, and no others', () => {
  const manual = readFileSync(join(packageRoot, 'docs', 'configure.md'), 'utf8');
  const listed = [...manual.matchAll(/^\| (`[^|]+) \|/gm)].flatMap(([, cell]) => cell.match(/\w+/g));
  expect(listed.sort()).toEqual(settingNames.toSorted());
});
