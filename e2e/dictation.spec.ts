import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium, expect } from '@playwright/test';
import { downloadSpeechModel, speak, spokenWords, voiceRate, wavOf } from '../server/test/speech.ts';
import { expectAccessible } from './support/accessibility.ts';
import { findBrowser, quietFlags } from './support/browser.ts';
import { test as base } from './support/fixtures.ts';
import { signIn } from './support/sign-in.ts';

// The microphone is a flag of the browser, which plays the recording once each time that it is opened.
const test = base.extend({
  browser: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use, { project }) => {
      const [speech] = await Promise.all([speak(), downloadSpeechModel()]);
      const padded = new Float32Array(voiceRate + speech.length);
      padded.set(speech, voiceRate);
      const file = join(project.outputDir, 'microphone.wav');
      await writeFile(file, wavOf(padded));
      const microphone = [
        '--use-fake-ui-for-media-stream',
        '--use-fake-device-for-media-stream',
        `--use-file-for-fake-audio-capture=${file}%noloop`,
      ];
      await using browser = await chromium.launch({
        executablePath: findBrowser(),
        args: [...quietFlags, ...microphone],
      });
      await use(browser);
    },
    { scope: 'worker', timeout: 120_000 },
  ],
});

/** Speaks until the meter has risen and the recording has run out. */
async function dictate(scope, page) {
  await scope.getByRole('button', { name: 'Dictate' }).click();
  await expect
    .poll(async () => Number(await scope.getByRole('meter').getAttribute('value')), { intervals: [50] })
    .toBeGreaterThan(0.05);
  await page.waitForTimeout(3500);
  const sent = page.waitForRequest(
    (request) => request.method() === 'POST' && request.url().endsWith('/transcriptions'),
  );
  await scope.getByRole('button', { name: 'Finish dictation' }).click();
  return (await sent).headerValue('content-type');
}

test('dictation fills the chat and quick add, and a reply is read aloud', async ({ page, stack }) => {
  const api = await signIn(page, await stack.realm.createUser());
  const message = page.getByRole('textbox', { name: 'Message' });

  await test.step('a cancelled recording leaves the text as it was', async () => {
    await message.fill('Remind me to');
    await page.getByRole('button', { name: 'Dictate' }).click();
    await expect(page.getByRole('meter')).toBeVisible();
    await expectAccessible(page, 'dictation');
    await page.getByRole('button', { name: 'Cancel dictation' }).click();
    await expect(message).toHaveValue('Remind me to');
  });

  await test.step('the words land in the message, and nothing is sent', async () => {
    expect(await dictate(page, page)).toContain('audio/webm');
    await expect(message).toHaveValue(new RegExp(`^Remind me to ${spokenWords.source}`, 'i'), { timeout: 30_000 });
    expect((await api('GET', '/api/tasks')).tasks).toEqual([]);
  });

  await test.step('a reply goes to the browser’s voice', async () => {
    await message.press('Enter');
    await page.evaluate(() =>
      Object.assign(speechSynthesis, { speak: ({ text }) => Object.assign(window, { spoken: text }) }),
    );
    await page.getByRole('button', { name: 'Read aloud' }).click();
    await expect.poll(() => page.evaluate(() => window.spoken)).toContain('Added “Call the dentist”');
  });

  await test.step('a browser that cannot record Opus sends WAV', async () => {
    await page.evaluate(() => Object.assign(MediaRecorder, { isTypeSupported: () => false }));
    await page.getByRole('button', { name: 'New task' }).click();
    const dialog = page.getByRole('dialog');
    expect(await dictate(dialog, page)).toBe('audio/wav');
    await expect(dialog.getByRole('textbox')).toHaveValue(spokenWords, { timeout: 30_000 });
  });
});
