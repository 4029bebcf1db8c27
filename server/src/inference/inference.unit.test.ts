import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { english } from '../../../core/src/i18n/translator.ts';
import { docxOf, pdfOf } from '../../test/documents.ts';
import { folderForTest } from '../../test/folders.ts';
import { childrenOf } from '../../test/search.ts';
import { packageRoot } from '../lib/package-info.ts';
import { FileReader, fileLimits } from './file-reader.ts';
import { formatOf } from './files/formats.ts';
import { JobProcess } from './job-process.ts';
import { LocalModel } from './local-model.ts';

const patience = { timeout: 20_000 };

function stoppedAfterTest(thing) {
  onTestFinished(() => thing.stop());
  return thing;
}

describe('a job process', () => {
  const runWith = (child, text, options?) =>
    child.run(
      { format: 'text', size: text.length },
      { stdin: [...text].map((letter) => Buffer.from(letter)), ...options },
    );

  test('starts on demand, runs background jobs last, refuses past its queue, and ends when idle', async () => {
    const child = stoppedAfterTest(new JobProcess('readFile', { ...fileLimits, maxWaiting: 2, idleSeconds: 0.2 }));
    expect(childrenOf(process.pid, 'readFile')).toEqual([]);
    const order = [];
    const run = (text, options) => runWith(child, text, options).then(({ pages }) => order.push(pages[0].text));
    const all = Promise.all([run('first'), run('background', { isBackground: true }), run('urgent')]);
    await expect(run('too many')).rejects.toMatchObject({ kind: 'rateLimited', retryAfterSeconds: 2 });
    expect(childrenOf(process.pid, 'readFile')).toHaveLength(1);
    await all;
    expect(order).toEqual(['first', 'urgent', 'background']);
    await expect.poll(() => childrenOf(process.pid, 'readFile'), patience).toEqual([]);
  });

  test('loses only the running job in a crash', async () => {
    const child = stoppedAfterTest(new JobProcess('readFile', fileLimits));
    const [running, waiting] = [runWith(child, 'lost'), runWith(child, 'kept')];
    process.kill(childrenOf(process.pid, 'readFile')[0].pid, 'SIGKILL');
    await expect(running).rejects.toMatchObject({ reason: 'crashed' });
    expect((await waiting).pages[0].text).toBe('kept');
  });

  test('gives the next job nothing of an input that broke off', async () => {
    const child = stoppedAfterTest(new JobProcess('readFile', fileLimits));
    function* stdin() {
      yield Buffer.from('ha');
      throw new Error('The database went away');
    }
    await expect(runWith(child, 'half', { stdin: stdin() })).rejects.toThrow('went away');
    expect((await runWith(child, 'whole')).pages[0].text).toBe('whole');
  });
});

describe('a file', () => {
  const picture = (name = 'receipt.jpg') => readFile(join(packageRoot, 'server', 'test', name));
  const mail = [
    'From: Ann <ann@example.com>',
    'Subject: =?utf-8?q?Caf=C3=A9?=',
    'Content-Type: text/html',
    '',
    '<style>p {}</style><table><tr><td>one</td><td><a href="https://example.com">two</a></td></tr></table>',
  ].join('\r\n');

  test('gives its text, or the reason why not', async () => {
    const reader = stoppedAfterTest(new FileReader());
    const jpeg = await picture();
    const sideways = await picture('receipt-sideways.jpg');
    const receipt = 'Receipt for the garden shed Paid by card on Monday';
    const files = [
      ['a.txt', Buffer.from('\ufeffGrüße aus Köln', 'utf16le'), 'Grüße aus Köln'],
      ['a.csv', Buffer.from('Grüße aus Köln', 'latin1'), 'Grüße aus Köln'],
      ['a.eml', Buffer.from(mail), 'Subject: Café From: Ann ann@example.com one two'],
      ['a.docx', await docxOf(['One', 'Two']), 'One Two'],
      ['a.jpg', jpeg, receipt],
      ['scan.pdf', pdfOf(['Cover', { width: 600, height: 200, jpeg }]), `Cover ${receipt}`],
      ['sideways.jpg', sideways, receipt],
      ['sideways.pdf', pdfOf([{ width: 200, height: 600, jpeg: sideways }]), receipt],
      ['locked.pdf', pdfOf(['Secret'], { isLocked: true }), 'It is locked with a password.'],
      ['long.pdf', pdfOf(Array(501).fill('Page')), 'It has over 500 pages.'],
      ['long.txt', Buffer.alloc(2_000_001, 'a'), 'It has over 2,000,000 characters.'],
      ['old.doc', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'It is in the old Word format. Save it as docx.'],
      ['cut.docx', (await docxOf(['One'])).subarray(0, 60), 'It is damaged, or is not a Word file.'],
      ['cut.jpg', jpeg.subarray(0, 60), 'It is damaged, or is not a picture file.'],
      ['again.jpg', jpeg, receipt],
    ];
    for (const [name, bytes, expected] of files) {
      const { pages, unreadable } = await reader.read(formatOf(name, 'application/octet-stream'), bytes.length, () => [
        bytes,
      ]);
      const text = unreadable ? english(unreadable) : pages.flatMap((page) => page.text.match(/\S+/g)).join(' ');
      expect.soft(text, name).toBe(expected);
    }
  });

  test.each([
    [{ seconds: 0.01 }, 'Reading it takes over 0.01 seconds.'],
    [{ megabytes: 20 }, 'Reading it takes over 20 MB of memory.'],
  ])('is unreadable past the limit %o', async (limit, unreadable) => {
    const reader = stoppedAfterTest(new FileReader({ ...fileLimits, ...limit }));
    const bytes = await picture();
    expect(english((await reader.read('picture', bytes.length, () => [bytes])).unreadable)).toBe(unreadable);
  });
});

describe('a local model', () => {
  const sha256 = createHash('sha256').update('weights').digest('hex');
  const listing = [
    { path: 'config.json', oid: '9e26dfeeb6e641a33dae4961196235bdb965b21b' },
    { path: 'model.onnx', oid: '0'.repeat(40), lfs: { oid: sha256 } },
  ];

  async function startHub(weights) {
    const answers = {
      '/api/models/acme/tiny/tree/main?recursive=true': JSON.stringify(listing),
      '/acme/tiny/resolve/main/config.json': '{}',
      '/acme/tiny/resolve/main/model.onnx': weights,
    };
    const served = vi.fn(({ url }, response) => response.writeHead(answers[url] ? 200 : 404).end(answers[url]));
    const server = createServer(served).listen(0, '127.0.0.1');
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, 'listening');
    const settings = { MODELS_DIR: await folderForTest(), HF_ENDPOINT: `http://127.0.0.1:${server.address().port}` };
    return {
      served,
      open: (more) => new LocalModel({ name: 'acme/tiny', files: ['config.json', 'model.onnx'], ...more }, settings),
    };
  }

  test('is downloaded once, and again if a pinned file is damaged', async () => {
    const { served, open } = await startHub('weights');
    const model = open();
    await expect(model.ensureReady()).rejects.toMatchObject({ kind: 'unavailable', retryAfterSeconds: 5 });
    await vi.waitFor(() => model.ensureReady(), patience);
    await open().ensureReady();
    expect(served).toHaveBeenCalledTimes(3);

    await writeFile(join(model.folder, 'model.onnx'), 'damaged');
    const pinned = open({ pinned: { revision: 'main', checksums: { 'model.onnx': sha256 } } });
    await vi.waitFor(() => pinned.ensureReady(), patience);
    expect(await readFile(join(model.folder, 'model.onnx'), 'utf8')).toBe('weights');
  });

  test('keeps no file with the wrong checksum', async () => {
    const model = (await startHub('other weights')).open();
    await vi.waitFor(() => expect(model.ensureReady()).rejects.toThrow('expected checksum'), patience);
    expect(await readdir(model.folder)).toEqual(['config.json']);
  });
});
