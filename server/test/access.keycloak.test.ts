import { afterAll, beforeAll, expect, test } from 'vitest';
import { callers, startAccessWalk } from './access-walk.ts';

/*
 * Who may call what. A new route fails this file until it has a row; test/access-walk.ts builds its request.
 * Whatever a request names is the owner's, and lies in their organization's space if it lies in one.
 * A webhook there is its admin's.
 *
 *   non  no credential                    out  a member, and admin of another organization
 *   nor  a colleague with no role         sup  support, in no organization
 *   vie  a colleague who is a viewer      adm  Remit's admin, in no organization
 *   own  the owner, a member              rea  the owner's token with only tasks:read
 *   col  a colleague who is a member      nos  the owner's token with no scope
 *   org  an admin of the organization     key, bas, coo, fee  the owner's API key, Basic, file cookie and feed secret
 */
const table = `
                                                   non nor vie own col org out sup adm rea nos key bas coo fee
GET /alive                                          ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok
GET /health                                         ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok
GET /config.json                                    ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok
GET /api/openapi.json                               ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok
GET /api/docs                                       ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok
GET /api/docs/{file}                                ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok
GET /.well-known/oauth-protected-resource           ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok
GET /.well-known/oauth-protected-resource/mcp       ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok
POST /api/logout/backchannel                       400 400 400 400 400 400 400 400 400 400 400 400 400 400 400

GET /api/me                                        401  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok 401 401
PATCH /api/me                                      401  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok 403 403 401 401
GET /api/me/data                                   401 403  ok  ok  ok  ok  ok  ok  ok 403 403 403 403 401 401
DELETE /api/me/data                                401 403  ok  ok  ok  ok  ok  ok  ok 403 403 403 403 401 401
GET /api/organizations                             401 403  ok  ok  ok  ok  ok  ok  ok  ok 403  ok  ok 401 401
POST /api/keys                                     401 403  ok  ok  ok  ok  ok  ok  ok 403 403 403 403 401 401
GET /api/keys                                      401 403  ok  ok  ok  ok  ok  ok  ok 403 403  ok  ok 401 401
DELETE /api/keys/{id}                              401 403 404  ok 404 404 404 404 404 403 403  ok 403 401 401
GET /api/feed                                      401 403  ok  ok  ok  ok  ok  ok  ok 403 403  ok  ok 401 401
POST /api/feed                                     401 403  ok  ok  ok  ok  ok  ok  ok 403 403 403 403 401 401
DELETE /api/feed                                   401 403  ok  ok  ok  ok  ok  ok  ok 403 403  ok 403 401 401
POST /api/file-cookie                              401 403  ok  ok  ok  ok  ok  ok  ok  ok 403 403 403 401 401
DELETE /api/file-cookie                            401  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok 403 403 401 401

GET /api/admin/audit                               401 403 403 403 403 403 403 403  ok 403 403 403 403 401 401
GET /api/admin/usage                               401 403 403 403 403 403 403 403  ok 403 403 403 403 401 401
GET /api/admin/keys                                401 403 403 403 403 403 403 403  ok 403 403 403 403 401 401
DELETE /api/admin/keys/{id}                        401 403 403 403 403 403 403 403  ok 403 403 403 403 401 401
GET /api/admin/people/departed                     401 403 403 403 403 403 403 403  ok 403 403 403 403 401 401
DELETE /api/admin/people/{id}/data                 401 403 403 403 403 403 403 403 409 403 403 403 403 401 401

                                                   non nor vie own col org out sup adm rea nos key bas coo fee
GET /api/tasks                                     401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
POST /api/tasks                                    401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
POST /api/tasks/parse                              401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok 403 401 401
GET /api/tasks/summary                             401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
GET /api/tasks/overview                            401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
POST /api/tasks/bulk/update                        401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
POST /api/tasks/bulk/delete                        401 403 403  ok 403  ok 404 403 404 403 403  ok 403 401 401
POST /api/tasks/bulk/restore                       401 403 403  ok 403  ok 404 403 404 403 403  ok 403 401 401
GET /api/tasks/{id}                                401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
PATCH /api/tasks/{id}                              401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
DELETE /api/tasks/{id}                             401 403 403  ok 403  ok 404 403 404 403 403  ok 403 401 401
POST /api/tasks/{id}/restore                       401 403 403  ok 403  ok 404 403 404 403 403  ok 403 401 401
POST /api/tasks/{id}/move                          401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
POST /api/tasks/{id}/skip                          401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
POST /api/tasks/{id}/duplicate                     401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
GET /api/search                                    401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
GET /api/search/similar                            401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
GET /api/tasks/{id}/similar                        401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
GET /api/tasks/{id}/indexed-files                  401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
GET /api/tasks/{id}/history                        401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
GET /api/tasks/{id}/comments                       401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
POST /api/tasks/{id}/comments                      401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
PATCH /api/tasks/{id}/comments/{commentId}         401 403 403  ok 403 403 404 403 404 403 403  ok 403 401 401
DELETE /api/tasks/{id}/comments/{commentId}        401 403 403  ok 403  ok 404 403 404 403 403  ok 403 401 401
GET /api/tasks/{id}/attachments                    401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
POST /api/tasks/{id}/attachments                   401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
DELETE /api/tasks/{id}/attachments/{attachmentId}  401 403 403  ok 403  ok 404 403 404 403 403  ok 403 401 401
GET /api/attachments/{id}                          401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok  ok 401
POST /api/changes/{id}/undo                        401 403 403  ok 403 403 404 403 404 403 403  ok 403 401 401
GET /api/events                                    401 403  ok  ok  ok  ok  ok  ok  ok  ok 403  ok  ok 401 401

GET /api/spaces/{id}/members                       401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
GET /api/spaces/{id}/history                       401 403 403 403 403  ok 404 403 404 403 403 403 403 401 401
GET /api/labels                                    401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
GET /api/sync                                      401 403  ok  ok  ok  ok  ok  ok  ok  ok 403  ok  ok 401 401
GET /api/projects                                  401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
POST /api/projects                                 401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
PATCH /api/projects/{id}                           401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
DELETE /api/projects/{id}                          401 403 403  ok 403  ok 404 403 404 403 403  ok 403 401 401
POST /api/projects/{id}/duplicate                  401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
GET /api/projects/{id}/sections                    401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
POST /api/projects/{id}/sections                   401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
PATCH /api/sections/{id}                           401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
POST /api/sections/{id}/move                       401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
DELETE /api/sections/{id}                          401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
GET /api/filters                                   401 403  ok  ok  ok  ok  ok  ok  ok  ok 403  ok  ok 401 401
GET /api/transcriptions                            401 403  ok  ok  ok  ok  ok  ok  ok  ok 403  ok  ok 401 401
POST /api/transcriptions                           401 403  ok  ok  ok  ok  ok  ok  ok  ok 403  ok 403 401 401
POST /api/filters                                  401 403 403  ok  ok  ok  ok 403  ok 403 403  ok 403 401 401
PUT /api/filters/{id}                              401 403 403  ok 404 404 404 403 404 403 403  ok 403 401 401
PATCH /api/filters/{id}                            401 403 403  ok 404 404 404 403 404 403 403  ok 403 401 401
DELETE /api/filters/{id}                           401 403 403  ok 404 404 404 403 404 403 403  ok 403 401 401

                                                   non nor vie own col org out sup adm rea nos key bas coo fee
GET /api/Chat/assistant                            401 403  ok  ok  ok  ok  ok  ok  ok 403 403  ok  ok 401 401
POST /api/Chat/send                                401 403 404  ok 404 404 404 404 404 403 403  ok 403 401 401
POST /api/Chat/stream                              401 403 404  ok 404 404 404 404 404 403 403  ok 403 401 401
POST /api/Chat/confirmations/{id}                  401 403 404  ok 404 404 404 404 404 403 403  ok 403 401 401
POST /api/Chat/threads                             401 403  ok  ok  ok  ok  ok  ok  ok 403 403  ok 403 401 401
POST /api/Chat/files                               401 403  ok  ok  ok  ok  ok  ok  ok 403 403  ok 403 401 401
GET /api/Chat/threads                              401 403  ok  ok  ok  ok  ok  ok  ok 403 403  ok  ok 401 401
GET /api/Chat/threads/{id}                         401 403 404  ok 404 404 404 404 404 403 403  ok  ok 401 401
PATCH /api/Chat/threads/{id}                       401 403 404  ok 404 404 404 404 404 403 403  ok 403 401 401
DELETE /api/Chat/threads/{id}                      401 403 404  ok 404 404 404 404 404 403 403  ok 403 401 401
GET /api/Chat/threads/{id}/messages                401 403 404  ok 404 404 404 404 404 403 403  ok  ok 401 401
POST /mcp                                          401 403 403  ok  ok  ok  ok 403  ok 403 403  ok 403 401 401

POST /api/import                                   401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
POST /api/import/stream                            401 403 403  ok  ok  ok 404 403 404 403 403  ok 403 401 401
GET /api/export                                    401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
GET /api/calendar.ics                              401 403  ok  ok  ok  ok 404  ok 404  ok 403  ok  ok 401 401
GET /api/feeds/{secret}/calendar.ics               401 401 401 401 401 401 401 401 401 401 401 401 401 401  ok
GET /api/notifications                             401 403  ok  ok  ok  ok  ok  ok  ok  ok 403  ok  ok 401 401
POST /api/notifications/read                       401 403  ok  ok  ok  ok  ok  ok  ok  ok 403 403 403 401 401
GET /api/notifications/events                      401 403  ok  ok  ok  ok  ok  ok  ok  ok 403  ok  ok 401 401
GET /api/notifications/preferences                 401 403  ok  ok  ok  ok  ok  ok  ok  ok 403  ok  ok 401 401
PATCH /api/notifications/preferences               401 403  ok  ok  ok  ok  ok  ok  ok  ok 403 403 403 401 401
GET /api/push/key                                  401 403  ok  ok  ok  ok  ok  ok  ok  ok 403  ok  ok 401 401
POST /api/push/subscribe                           401 403  ok  ok  ok  ok  ok  ok  ok 403 403 403 403 401 401
POST /api/push/unsubscribe                         401  ok  ok  ok  ok  ok  ok  ok  ok  ok  ok 403 403 401 401

                                                   non nor vie own col org out sup adm rea nos key bas coo fee
PROPFIND /dav/                                     401 403  ok  ok  ok  ok 404 404 404  ok 403  ok  ok 401 401
REPORT /dav/                                       401 403  ok  ok  ok  ok 404 404 404  ok 403  ok  ok 401 401
GET /dav/                                          401 403  ok  ok  ok  ok 404 404 404  ok 403  ok  ok 401 401
PUT /dav/                                          401 403 403  ok  ok  ok 404 403 404 403 403  ok  ok 401 401
DELETE /dav/                                       401 403 403  ok 403  ok 404 403 404 403 403  ok  ok 401 401
MOVE /dav/                                         401 403 403  ok  ok  ok 404 403 404 403 403  ok  ok 401 401
PROPPATCH /dav/                                    401 403 403  ok  ok  ok 404 403 404 403 403  ok  ok 401 401
MKCALENDAR /dav/                                   401 403 403  ok  ok  ok  ok 403  ok 403 403  ok  ok 401 401
MKCOL /dav/                                        401 403 403  ok  ok  ok  ok 403  ok 403 403  ok  ok 401 401

GET /api/webhooks                                  401 403 403 403 403  ok 404 403 404 403 403 403 403 401 401
POST /api/webhooks                                 401 403 403 403 403  ok 404 403 404 403 403 403 403 401 401
PATCH /api/webhooks/{id}                           401 403 403 403 403  ok 404 403 404 403 403 403 403 401 401
DELETE /api/webhooks/{id}                          401 403 403 403 403  ok 404 403 404 403 403 403 403 401 401
POST /api/webhooks/{id}/test                       401 403 403 403 403  ok 404 403 404 403 403 403 403 401 401
GET /api/webhooks/{id}/deliveries                  401 403 403 403 403  ok 404 403 404 403 403 403 403 401 401
POST /api/webhooks/{id}/deliveries/{deliveryId}/resend 401 403 403 403 403  ok 404 403 404 403 403 403 403 401 401
`;

const rows = [...table.matchAll(/^([A-Z]+ \S+) +(.+)$/gm)].map(([, route, cells]) => {
  const outcomes = cells.split(/ +/);
  return [route, Object.fromEntries(callers.map((caller, column) => [caller, outcomes[column]]))];
});

let walk;
beforeAll(async () => {
  walk = await startAccessWalk();
});
afterAll(() => walk.stop());

test('every route has one row', () => {
  expect(walk.routes.toSorted()).toEqual(rows.map(([route]) => route).toSorted());
});

test.each(rows)('%s', async (route, expected) => {
  expect(await walk.outcomes(route, callers, 'shared')).toEqual(expected);
});

test.each(rows.filter(([, { out }]) => out === '404'))("%s shows no role another's personal things", async (route) => {
  const { own, ...others } = await walk.outcomes(route, ['own', 'vie', 'col', 'org', 'sup', 'adm'], 'personal');
  expect(own).toBe('ok');
  const { vie, sup } = Object.fromEntries(rows)[route];
  const hidden = expect.stringMatching(/^40[34]$/);
  expect(others).toEqual({
    vie: vie === 'ok' ? '404' : hidden,
    sup: sup === 'ok' ? '404' : hidden,
    col: '404',
    org: '404',
    adm: '404',
  });
});
