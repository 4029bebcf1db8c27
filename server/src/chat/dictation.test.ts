import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startTestRemit } from '../../test/remit.ts';
import { downloadSpeechModel, speak, spokenWords, voiceRate, wavOf } from '../../test/speech.ts';

const path = '/api/transcriptions';
let remit;
let person;
let speech;

beforeAll(async () => {
  remit = await startTestRemit({ TRANSCRIPTION: 'local' });
  [person, speech] = await Promise.all([remit.signIn(), speak()]);
  await downloadSpeechModel();
}, 180_000);
afterAll(() => remit.stop());

function seconds(count, sample = () => 0) {
  return Float32Array.from({ length: count * voiceRate }, (_, index) => sample(index));
}

async function otherServer(variables) {
  const other = await startTestRemit(variables);
  onTestFinished(() => other.stop());
  return other.signIn();
}

test('speech is heard, also across the end of a window of 30 seconds', { timeout: 60_000 }, async () => {
  const late = new Float32Array(29 * voiceRate + speech.length);
  late.set(speech, 29 * voiceRate);
  expect((await person.post(`${path}?locale=en-GB`, wavOf(late))).body.text).toMatch(spokenWords);
});

test.each([
  ['silence', seconds(3)],
  ['a hum', seconds(3, (index) => 0.3 * Math.sin(index / 10))],
  ['a beep', seconds(3, (index) => (index < voiceRate / 2 ? 0.3 * Math.sin(index / 4) : 0))],
  ['no sound at all', seconds(0)],
])('%s gives no words', async (_, samples) => {
  expect((await person.post(path, wavOf(samples))).body).toEqual({ text: '' });
});

test.each([
  ['text', Buffer.from('This is not a recording'), 400, 'neither WAV nor WebM'],
  ['nothing', Buffer.alloc(0), 400, 'neither WAV nor WebM'],
  ['six minutes', wavOf(new Float32Array(360 * 8000), 8000), 413, '5 minutes at most'],
])('%s is refused with the reason', async (_, bytes, status, reason) => {
  expect(await person.post(path, bytes)).toMatchObject({ status, body: { message: expect.stringContaining(reason) } });
});

test('more recordings at once than one person may have waiting get 429', async () => {
  const answers = await Promise.all(Array.from({ length: 10 }, () => person.post(path, wavOf(seconds(20)))));
  const refused = answers.find(({ status }) => status !== 200);
  expect([refused.status, refused.body.error, refused.headers.get('retry-after')]).toEqual([429, 'QueueFull', '2']);
  expect((await person.post(path, wavOf(seconds(1)))).status).toBe(200);
});

test('switched off, it says so', async () => {
  const other = await otherServer({ TRANSCRIPTION: 'off' });
  expect((await other.get(path)).body).toEqual({ isEnabled: false });
  expect(await other.post(path, wavOf(speech))).toMatchObject({ status: 503, body: { error: 'DictationOff' } });
});

test('a provider gets the recording and its language, and no silence', async () => {
  const received = [];
  // OpenAI's route: a form with a model, and a file whose name ends in a known format.
  const provider = createServer(async (request, response) => {
    const form = await new Response(await buffer(request), { headers: request.headers }).formData();
    const isValid =
      request.url === '/v1/audio/transcriptions' && form.get('model') && /\.(wav|webm)$/.test(form.get('file').name);
    received.push({ language: form.get('language'), size: form.get('file').size });
    response.writeHead(isValid ? 200 : 400, { 'content-type': 'application/json' }).end('{"text":" Hallo "}');
  }).listen(0, '127.0.0.1');
  await once(provider, 'listening');
  onTestFinished(() => provider.close());
  const other = await otherServer({
    TRANSCRIPTION: 'provider',
    INFERENCE_BASE_URL: `http://127.0.0.1:${provider.address().port}/v1`,
  });
  expect((await other.post(`${path}?locale=de-AT`, wavOf(speech))).body).toEqual({ text: 'Hallo' });
  expect((await other.post(path, wavOf(seconds(2)))).body).toEqual({ text: '' });
  expect(received).toEqual([{ language: 'de', size: wavOf(speech).length }]);
});
