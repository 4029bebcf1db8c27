import { expect } from 'vitest';
import { apiClient } from './client.ts';

export function withToken(url, token) {
  return apiClient(url, { authorization: `Bearer ${token}` });
}

export function basic(password) {
  return { authorization: `Basic ${btoa(`anyone:${password}`)}` };
}

/** Has a signed-in client make a key, and returns the answer. */
export async function makeKey(owner, scopes = ['tasks:read', 'tasks:write'], fields = {}) {
  const { status, body } = await owner.post('/api/keys', { name: 'Script', scopes, ...fields });
  expect(status, body.message).toBe(201);
  return { ...body, headers: { 'x-api-key': body.key } };
}

/** The headers of a browser that holds the client's file cookie. */
export async function makeCookie(owner) {
  const { headers } = await owner.post('/api/file-cookie');
  return { cookie: headers.get('set-cookie').split(';')[0] };
}

/** The path of the client's new feed address. */
export async function makeFeed(owner) {
  return new URL((await owner.post('/api/feed')).body.url).pathname;
}

/** Polls for as long as revocation is promised to take. */
export function withinFiveSeconds(read) {
  return expect.poll(read, { timeout: 5000, interval: 100 });
}

/** Polls for something that has no promised deadline. */
export function eventually(read) {
  return expect.poll(read, { timeout: 30_000, interval: 100 });
}
