import { afterAll, beforeAll, expect, test } from 'vitest';
import { startTestRemit } from '../test/remit.ts';

let remit: Awaited<ReturnType<typeof startTestRemit>>;
beforeAll(async () => {
  remit = await startTestRemit();
});
afterAll(() => remit.stop());

async function speakerOf(locale) {
  const person = await remit.signIn();
  await person.patch('/api/me', { locale });
  return person;
}

test('an error keeps its English message, and gains another only for another language', async () => {
  const [french, japanese] = await Promise.all(['fr-CA', 'ja-JP'].map(speakerOf));
  const english = { error: 'TaskNotFound', message: 'Task 123456 was not found.' };
  const localizedMessage = 'La tâche 123456 est introuvable.';
  expect((await japanese.get('/api/tasks/123456')).body).toEqual(english);
  expect((await french.get('/api/tasks/123456')).body).toEqual({ ...english, localizedMessage });
  const { results } = (await french.post('/api/tasks/bulk/delete', { ids: [123456] })).body;
  expect(results[0].error).toEqual({ ...english, localizedMessage, status: 404 });
  expect((await french.post('/api/tasks', { title: ' ' })).body).toMatchObject({
    message: 'title: must not be empty',
    localizedMessage: 'Le texte ne peut pas être vide (title).',
  });
});

test('a confirmation is asked and answered in the person’s language, and is worded anew when that changes', async () => {
  const person = await speakerOf('de-AT');
  const { id } = (await person.post('/api/tasks', { title: 'Miete' })).body;
  const { threadId, confirmation, suggestions } = (await person.post('/api/Chat/send', { message: `delete #${id}` }))
    .body;
  expect([confirmation.summary, suggestions]).toEqual([`#${id} „Miete“ löschen?`, ['Ja, mach das', 'Nein, abbrechen']]);
  const { message } = (await person.post('/api/Chat/send', { message: 'ja bitte', threadId })).body;
  expect(message).toContain(`#${id} „Miete“ gelöscht.`);
  expect((await person.get(`/api/tasks/${id}`)).status).toBe(404);

  await person.patch('/api/me', { locale: 'es-MX' });
  const { messages } = (await person.get(`/api/Chat/threads/${threadId}/messages`)).body;
  expect(messages.flatMap(({ metadata }) => metadata?.confirmation?.summary ?? [])).toEqual([
    `¿Eliminar #${id} «Miete»?`,
  ]);
});

test('an import reports in the person’s language', async () => {
  const person = await speakerOf('es-ES');
  const read = async (text) => (await person.post('/api/import?filename=a.csv&dryRun=true', Buffer.from(text))).body;
  expect(await read('Title,Priority,Due\nA,???,\n,High,2030-01-01\n')).toMatchObject({
    warnings: ['Fila 2: No se conserva: la prioridad "???".'],
    skipped: [{ row: 3, reason: 'No tiene título.' }],
  });
  expect((await read('<html>')).localizedMessage).toMatch(/^El archivo es una página web/);
});
