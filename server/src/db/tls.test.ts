import { pino } from 'pino';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { remit } from '../../test/command.ts';
import { createDatabase } from '../../test/databases.ts';
import { startTlsPostgres } from '../../test/tls-postgres.ts';
import { checkDatabase } from '../cli/doctor/database.ts';
import { prepareKeycloakDatabase } from '../cli/local/keycloak-database.ts';
import { freePort } from '../cli/local/ports.ts';
import { openStorage } from './storage.ts';

const log = pino({ level: 'silent' });

let postgres;
beforeAll(async () => {
  postgres = await startTlsPostgres();
});
afterAll(() => postgres.stop());

/** A URL for options that start with `?`, and otherwise an ADO.NET string. */
function addressOf(host, options) {
  const { port, password } = new URL(postgres.url);
  const filled = options.replace('<ca>', postgres.caFile).replace('<other>', postgres.otherCaFile);
  return options.startsWith('?')
    ? `postgres://remit:${password}@${host}:${port}/remit${filled}`
    : `Host=${host};Port=${port};Database=remit;Username=remit;Password=${password};${filled}`;
}

test.each([
  ['localhost', '?sslmode=require&sslrootcert=<ca>', 'sslmode=verify-full&sslrootcert=<ca>'],
  ['localhost', 'SSL Mode=Require;Root Certificate=<ca>', 'sslmode=verify-full&sslrootcert=<ca>'],
  ['127.0.0.1', '?sslmode=verify-ca&uselibpqcompat=true&sslrootcert=<ca>', 'sslmode=verify-ca&sslrootcert=<ca>'],
  ['127.0.0.1', 'SSL Mode=VerifyCA;Root Certificate=<ca>', 'sslmode=verify-ca&sslrootcert=<ca>'],
  ['127.0.0.1', '?sslmode=no-verify', 'sslmode=require'],
  ['127.0.0.1', 'SSL Mode=Require;Trust Server Certificate=true', 'sslmode=require'],
])('the pools, the bus, the job queue and doctor connect to %s with %s', async (host, options, jdbcOptions) => {
  const address = addressOf(host, options);
  await (await openStorage(address, undefined, log)).close();
  expect(await checkDatabase('DATABASE_URL', address)).toContain('delivers notifications');
  const { KC_DB_URL } = await prepareKeycloakDatabase(address);
  expect(decodeURIComponent(KC_DB_URL.split('?')[1])).toBe(jdbcOptions.replace('<ca>', postgres.caFile));
});

const addCa = /sslrootcert=\/path.*Root Certificate=\/path/;

test.each([
  ['localhost', '?sslmode=require', addCa],
  ['localhost', '?sslmode=verify-full&sslrootcert=system', addCa],
  ['localhost', '?sslmode=require&sslrootcert=<other>', addCa],
  ['localhost', 'SSL Mode=Require', addCa],
  ['localhost', 'SSL Mode=VerifyCA;Root Certificate=<other>', addCa],
  ['127.0.0.1', '?sslmode=require&sslrootcert=<ca>', /a name that the certificate lists/],
  ['127.0.0.1', 'SSL Mode=VerifyFull;Root Certificate=<ca>', /a name that the certificate lists/],
  ['localhost', '?', /add sslmode=verify-full/],
  ['localhost', '', /SSL Mode=VerifyFull/],
])('start-up and doctor refuse %s with "%s", and say what to change', async (host, options, advice) => {
  const address = addressOf(host, options);
  await expect(openStorage(address, undefined, log)).rejects.toThrow(advice);
  await expect(prepareKeycloakDatabase(address)).rejects.toThrow(advice);
  await expect(checkDatabase('DATABASE_URL', address)).rejects.toThrow(advice);
});

test('a server without TLS is not used unencrypted in place of what was asked', async () => {
  const address = `${process.env.TEST_POSTGRES_URL}?sslmode=require`;
  await expect(openStorage(address, undefined, log)).rejects.toThrow(/Turn on TLS.*sslmode=disable/);
});

test('`remit start` prints one line, which names the variable and not its password', async () => {
  const { code, output } = await remit(['start'], {
    PORT: String(await freePort()),
    OIDC_ISSUER: `http://127.0.0.1:${await freePort()}/realms/remit`,
    DATABASE_URL: await createDatabase(),
    TASKS_DATABASE_URL: addressOf('localhost', '?sslmode=require'),
  }).ended;
  expect(code).toBe(1);
  expect(output).toMatch(/^No secure connection could be made with TASKS_DATABASE_URL .*sslrootcert=.*\n$/);
  expect(output).not.toContain(new URL(postgres.url).password);
});
