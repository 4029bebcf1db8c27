import { randomUUID } from 'node:crypto';
import pg from 'pg';

export async function query(url: string, text: string, values?: unknown[]) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** Makes an empty database in the test run's PostgreSQL, and returns its URL. */
export async function createDatabase() {
  if (!process.env.TEST_POSTGRES_URL) throw new Error('A unit test has no PostgreSQL. Take .unit out of its name.');
  const url = new URL(process.env.TEST_POSTGRES_URL);
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await query(url.href, `create database ${name}`);
  url.pathname = name;
  return url.href;
}
