import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { inject } from 'vitest';

export async function query(url, text, values) {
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
  const url = new URL(inject('postgresUrl'));
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await query(url.href, `create database ${name}`);
  url.pathname = name;
  return url.href;
}
