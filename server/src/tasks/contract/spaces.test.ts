import { expect, test } from 'vitest';
import { expectRefusal, onEveryStore } from '../../../test/stores.ts';

const png = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

onEveryStore('spaces', (stack) => {
  test("another person's task, and all that belongs to it, answers like one that does not exist", async () => {
    const { member, admin } = await stack.team();
    const task = await member.add('Private');
    const [comment, file] = [await member.comment(task, 'Note'), await member.attach(task, 'a.png', png)];
    const path = `/api/tasks/${task.id}`;
    const answers = await Promise.all([
      ...['', '/comments', '/attachments', '/history'].map((part) => admin.get(path + part)),
      admin.get(`${path}?spaceId=${task.spaceId}`),
      admin.get(`/api/tasks?spaceId=${task.spaceId}`),
      admin.get(file.url),
      admin.patch(path, { title: 'Mine' }),
      admin.post(`${path}/comments`, { text: 'Hello' }),
      admin.post(`${path}/restore`),
      admin.post('/api/tasks', { title: 'Planted', spaceId: task.spaceId }),
      admin.delete(`${path}/comments/${comment.id}`),
      admin.delete(path),
      admin.undo(task.changeId),
    ]);
    expect(answers.map((answer) => answer.status)).toEqual(answers.map(() => 404));
    expect(await admin.titles({ q: 'private' })).toEqual([]);
  });

  test("members edit a team's task, and only its creator or an admin deletes it", async () => {
    const { member, teammate, admin, viewer, spaceId } = await stack.team();
    const task = await member.add('Shared', { spaceId });
    expect((await teammate.edit(task, { priority: 'High' })).can).toEqual({ edit: true, delete: false });
    expect((await viewer.read(task)).can).toEqual({ edit: false, delete: false });
    expectRefusal(await teammate.delete(`/api/tasks/${task.id}`), 403, /creator or an admin/);
    await admin.trash(task);
    expectRefusal(await teammate.post(`/api/tasks/${task.id}/restore`), 403, /creator or an admin/);
    expect((await member.post(`/api/tasks/${task.id}/restore`)).status).toBe(200);
  });

  test("a teammate's task cannot be deleted or taken by putting it under one's own", async () => {
    const { member, teammate, spaceId } = await stack.team();
    const [theirs, mine] = [await teammate.add('Theirs', { spaceId }), await member.add('Mine', { spaceId })];
    await member.edit(theirs, { parentId: mine.id });
    expectRefusal(await member.delete(`/api/tasks/${mine.id}`), 403, /subtask/);
    for (const task of [mine, theirs]) {
      expectRefusal(await member.patch(`/api/tasks/${task.id}`, { spaceId: member.me.spaces[0].id }), 403, /move task/);
    }
    expect(await teammate.titles({ spaceId })).toEqual(['Mine', 'Theirs']);
  });

  test('a project, parent or assignee from another space is refused', async () => {
    const { member, spaceId } = await stack.team();
    const task = await member.add('Shared', { spaceId });
    const references = {
      projectId: (await member.addProject('Personal')).id,
      parentId: (await member.add('Personal')).id,
      assigneeId: (await stack.person()).me.id,
    };
    for (const [field, id] of Object.entries(references)) {
      expectRefusal(await member.post('/api/tasks', { title: 'New', spaceId, [field]: id }), 400, field);
      expectRefusal(await member.patch(`/api/tasks/${task.id}`, { [field]: id }), 400, field);
    }
  });

  test('a move carries subtasks, comments and files, and none of the private past', async () => {
    const { member, teammate, admin, spaceId } = await stack.team();
    const task = await member.add('Secret draft', { projectId: (await member.addProject('Personal')).id });
    const subtask = await member.add('Subtask', { parentId: task.id });
    await member.comment(subtask, 'A note');
    const file = await member.attach(task, 'plan.png', png);
    expect(await member.edit(task, { spaceId, title: 'Plan' })).toMatchObject({ spaceId, projectId: null });

    expect(await teammate.read(subtask)).toMatchObject({ spaceId, parentId: task.id, projectId: null });
    expect((await teammate.get(`/api/tasks/${subtask.id}/comments`)).body.comments).toMatchObject([{ text: 'A note' }]);
    expect((await teammate.get(file.url)).bytes).toEqual(png);
    const seenByTeam = [await teammate.history(task), (await admin.get(`/api/spaces/${spaceId}/history`)).body];
    expect(JSON.stringify(seenByTeam)).not.toContain('Secret');
    expect(JSON.stringify(await member.history(task))).toContain('Secret');
  });

  test('a task moved out of a team loses an assignee who cannot follow, and admins see that it left', async () => {
    const { member, teammate, admin, spaceId } = await stack.team();
    const task = await member.add('Shared', { spaceId, assigneeId: teammate.me.id });
    expect((await member.edit(task, { spaceId: member.me.spaces[0].id, title: 'Private now' })).assigneeId).toBeNull();
    const { body } = await admin.get(`/api/spaces/${spaceId}/history`);
    expect(body.history).toMatchObject([{ action: 'updated', title: 'Shared' }, { action: 'created' }]);
    expect(JSON.stringify(body)).not.toContain('Private now');
    expectRefusal(await teammate.get(`/api/spaces/${spaceId}/history`), 403, /admins/);
  });

  test('history says who changed what, when and how', async () => {
    const { member, teammate, spaceId } = await stack.team();
    const task = await member.add('Shared', { spaceId });
    const edited = await teammate.edit(task, { priority: 'High' });
    expect(await member.history(task)).toMatchObject([
      {
        action: 'updated',
        actor: { name: 'Teammate' },
        via: 'hand',
        at: edited.updatedAt,
        fields: [{ name: 'priority', before: 'Medium', after: 'High' }],
        canUndo: false,
      },
      { action: 'created', actor: { name: 'Member' }, canUndo: true },
    ]);
  });

  test("a comment or a file is its author's to delete", async () => {
    const { member, teammate, spaceId } = await stack.team();
    const task = await member.add('Shared', { spaceId });
    const parts = {
      comments: await teammate.comment(task, 'Mine'),
      attachments: await teammate.attach(task, 'a.png', png),
    };
    for (const [kind, { id }] of Object.entries(parts)) {
      const path = `/api/tasks/${task.id}/${kind}`;
      expectRefusal(await member.delete(`${path}/${id}`), 403, /creator or an admin/);
      expect((await teammate.delete(`${path}/${id}`)).status).toBe(204);
      expect((await member.get(path)).body[kind]).toEqual([]);
    }
    expect((await member.get(parts.attachments.url)).status).toBe(404);
  });

  test('a file is served by its content, and never as a page', async () => {
    const person = await stack.person();
    const task = await person.add('Files');
    const served = async (name, content) => (await person.get((await person.attach(task, name, content)).url)).headers;
    const image = await served('résumé "final".txt', png);
    expect(image.get('content-type')).toBe('image/png');
    expect(image.get('content-disposition')).toMatch(/^inline; .*r%C3%A9sum%C3%A9/);
    const svg = '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>';
    for (const content of ['<html><script>alert(1)</script>', svg, Buffer.from(`\ufeff${svg}`, 'utf16le')]) {
      const headers = await served('picture.png', content);
      expect(headers.get('content-type')).toMatch(/^(text\/plain|application\/octet-stream)/);
      expect(headers.get('content-disposition')).toMatch(/^attachment/);
      expect(headers.get('content-security-policy')).toMatch(/^sandbox;/);
      expect(headers.get('x-content-type-options')).toBe('nosniff');
    }
  });

  test('a large file comes back whole, and one past the limit is refused', async () => {
    const person = await stack.person();
    const task = await person.add('Files');
    const content = Buffer.from(Array.from({ length: 1_300_000 }, (_, index) => index % 251));
    expect((await person.get((await person.attach(task, 'data.bin', content)).url)).bytes.equals(content)).toBe(true);
    const path = `/api/tasks/${task.id}/attachments?filename=`;
    expectRefusal(await person.post(`${path}big.bin`, Buffer.alloc(25 * 1024 * 1024 + 1)), 413, /25 MB/);
    expectRefusal(await person.post(`${path}a%0D%0Ab`, png), 400, /filename/);
    expectRefusal(await person.post(`${path}empty.txt`), 400, /empty/);
  });
});
