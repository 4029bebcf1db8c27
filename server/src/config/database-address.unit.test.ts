import { expect, test } from 'vitest';
import { parseDatabaseAddress } from './database-address.ts';

test('reads the string that Azure shows for Azure SQL', () => {
  const address = parseDatabaseAddress(
    'Server=tcp:remit.database.windows.net,1433;Initial Catalog=tasks;Persist Security Info=False;User ID=remit;Password="p;a=ss";MultipleActiveResultSets=False;Encrypt=True;TrustServerCertificate=False;Connection Timeout=30;',
  );
  expect(address).toEqual({
    kind: 'sqlserver',
    config: {
      server: 'remit.database.windows.net',
      authentication: { type: 'default', options: { userName: 'remit', password: 'p;a=ss' } },
      options: { port: 1433, database: 'tasks', encrypt: true, trustServerCertificate: false, connectTimeout: 30_000 },
    },
  });
});

test('reads the string that Azure shows for PostgreSQL, and verifies its certificate', () => {
  const address = parseDatabaseAddress(
    'Server=remit.postgres.database.azure.com;Database=remit;Port=5432;User Id=remit;Password=secret;Ssl Mode=Require;',
  );
  expect(address).toMatchObject({
    kind: 'postgres',
    config: {
      host: 'remit.postgres.database.azure.com',
      user: 'remit',
      password: 'secret',
      ssl: { rejectUnauthorized: true },
    },
  });
});

test('a SQL Server URL is encrypted unless it says otherwise', () => {
  expect(parseDatabaseAddress('sqlserver://sa:p%40ss@db/tasks').config).toMatchObject({
    server: 'db',
    authentication: { options: { userName: 'sa', password: 'p@ss' } },
    options: { port: 1433, database: 'tasks', encrypt: true },
  });
  expect(parseDatabaseAddress('sqlserver://sa:x@db:1500/tasks?encrypt=false').config.options).toMatchObject({
    port: 1500,
    encrypt: false,
  });
});

test.each(['mysql://remit:secret@db/remit', 'sqlserver://sa:secret#@[/tasks', 'Server=;Password=secret'])(
  'refuses %s without repeating the password',
  (address) => expect(() => parseDatabaseAddress(address)).toThrow(/^(?!.*secret)./),
);

test.each([
  ['sqlserver://sa:x@db/tasks?connectTimeout=45', 45_000],
  ['Server=db;Connect Timeout=0', 86_400_000],
  ['Server=db', undefined],
])('%s allows %s ms to connect', (address, milliseconds) => {
  expect(parseDatabaseAddress(address).config.options.connectTimeout).toBe(milliseconds);
});

test.each([
  ['Server=db;Connection Timeout=soon', 'whole number of seconds'],
  ['Host=db;SSL Mode=Requier', 'SSL Mode other than'],
  ['Host=db;Root Certificate=missing.pem', /cannot be read.*missing\.pem/],
  ['postgres://db/remit?sslrootcert=missing.pem', /cannot be read.*missing\.pem/],
  ['postgres://db/remit?sslrootcert=package.json', 'not in PEM form'],
])('says what is wrong with %s', (address, message) => {
  expect(() => parseDatabaseAddress(address)).toThrow(message);
});
