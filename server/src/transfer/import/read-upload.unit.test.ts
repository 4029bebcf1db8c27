import { crc32, deflateRawSync } from 'node:zlib';
import { downloadZip } from 'client-zip';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { lines, read } from '../../../test/import-files.ts';
import { statuses } from '../../http/errors.ts';
import { openZip } from './files/zip.ts';

const clean = lines('Title,Due date,Notes', 'Café,2027-03-04,"one\ntwo"', 'Rent,2027-03-25,5 €');
const expected = [
  { title: 'Café', due: '2027-03-04', description: 'one\ntwo' },
  { title: 'Rent', due: '2027-03-25', description: '5 €' },
];
const uidsIn = async (file) => (await read(file)).tasks.map(({ uid }) => uid);

/** A zip of one deflated entry, whose directory claims the given size. */
function zipClaiming(content, claimedSize) {
  const [name, data] = [Buffer.from('a.csv'), deflateRawSync(content)];
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const fields = Buffer.concat([
    Buffer.from([20, 0, 0, 0, 8, 0]),
    words(0, crc32(content), data.length, claimedSize, 5),
  ]);
  const local = Buffer.concat([words(0x04034b50), fields, name, data]);
  const central = Buffer.concat([words(0x02014b50), Buffer.from([20, 0]), fields, Buffer.alloc(14), name]);
  return Buffer.concat([local, central, words(0x06054b50, 0, 0x10001, central.length, local.length), Buffer.alloc(2)]);
}

describe('a file as people save it', () => {
  test.each([
    ['a byte-order mark', `\uFEFF${clean}`],
    ['UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(clean, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(clean.replace('€', '\x80'), 'latin1')],
    ['semicolons', `sep=;\n${clean.replaceAll(',', ';')}`],
    ['tabs', clean.replaceAll(',', '\t')],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['a title and empty rows', `Tasks,,\n\n${clean.replace('\nRent', '\n,,\n\nRent')},,\nTotal,,\n`],
    ['other headers', clean.replace('Title,Due date,Notes', ' TITLE , due_date ,"notes "')],
  ])('%s', async (_, file) => {
    expect((await read(file)).tasks).toMatchObject(expected);
  });

  test.each(['\r', '\r\n', '\r\r\n'])('an empty line in a cell, ended by %j', async (ending) => {
    const file = lines('Title,Notes', 'Plan,"one\n\ntwo"').replaceAll('\n', ending);
    expect((await read(file)).tasks).toMatchObject([{ description: 'one\n\ntwo' }]);
  });

  test('xlsx, with date cells and a sheet that is not a task list', async () => {
    const day = (value) => ({ value: new Date(value), type: Date, format: 'dd/mm/yyyy' });
    const rows = expected.map(({ title, due, description }) => [title, day(due), description]);
    const sheets = [
      { sheet: 'Costs', data: [['Amount'], [12]] },
      { sheet: 'Plan', data: [['Title', 'Due date', 'Notes'], ...rows] },
    ];
    const { tasks, warnings } = await read(await writeWorkbook(sheets).toBuffer());
    expect(tasks).toMatchObject(expected);
    expect(warnings).toEqual([expect.stringMatching(/^Costs: This sheet is left out/)]);
  });

  test.each([
    ['1', '2031-03-05'],
    ['true', '2031-03-05'],
    ['false', '2027-03-04'],
  ])('xlsx with date1904="%s"', async (flag, due) => {
    const rows = [
      ['Title', 'Due date'],
      ['Rent', { value: new Date('2027-03-04'), type: Date, format: 'dd/mm/yyyy' }],
    ];
    const parts = [];
    for (const entry of await openZip(await writeWorkbook(rows).toBuffer())) {
      const input = `${await entry.read()}`.replace(/<workbookPr[^>]*>/, `<workbookPr date1904="${flag}"/>`);
      if (!entry.name.endsWith('/')) parts.push({ name: entry.name, input });
    }
    expect((await read(await downloadZip(parts).arrayBuffer())).tasks).toMatchObject([{ due }]);
  });

  test('a zip of exports, each named for its project', async () => {
    const input = lines('TYPE,CONTENT,INDENT', 'task,Review,1');
    const zip = downloadZip(['Home [1].csv', 'Work [2].csv'].map((name) => ({ name, input })));
    expect((await read(await zip.arrayBuffer())).tasks).toMatchObject([{ project: 'Home' }, { project: 'Work' }]);
  });

  test('Cyrillic in Windows-1251, whatever the locale', async () => {
    const title = 'позвонить в банк и оплатить счета за квартиру';
    const bytes = [...title].map((letter) => (letter === ' ' ? 32 : letter.charCodeAt(0) - 0x350));
    const { tasks, warnings } = await read(Buffer.concat([Buffer.from('Title\n'), Buffer.from(bytes)]));
    expect(tasks).toMatchObject([{ title }]);
    expect(warnings[0]).toContain('windows-1251 was a guess');
  });

  test('a stray quote spoils no other row', async () => {
    const { tasks, skipped } = await read(lines('Title,Notes', '5" nail,"a\nb"', '"Open,x', '"Saw",y', '"Also open,z'));
    expect(tasks).toMatchObject([{ title: '5" nail', description: 'a\nb' }, { title: 'Saw' }]);
    expect(skipped.map(({ row }) => row)).toEqual([3, 5]);
  });
});

describe('dates', () => {
  const column = (...dates) => lines('Title;Due', ...dates.map((date) => `Go;${date}`));

  test.each([
    ...['2027/3/4', '20270304', '4 March 2027', 'Mar 4, 2027', '04-Mar-27', 'Thursday, 4th March 2027', '4. März 2027'],
    ...['4.3.2027', '2027年3月4日', '46450', '2027-03-04 00:00:00'],
  ])('%s is a day', async (date) => {
    expect((await read(column(date))).tasks[0].due).toBe('2027-03-04');
  });

  test.each(['2027-03-04 14:30', '3/4/2027 2:30 PM', '2027-03-04T08:30-05:00', '4 Mar 2027 13:30:00 GMT'])(
    '%s is an instant',
    async (date) => {
      expect((await read(column(date))).tasks[0].due).toBe('2027-03-04T13:30:00.000Z');
    },
  );

  test('the last row settles the order for the first, against the locale', async () => {
    const { tasks, warnings } = await read(column('03/04/2027', '25/04/2027'), { locale: 'en-US' });
    expect(tasks[0].due).toBe('2027-04-03');
    expect(warnings).toEqual([]);
  });

  test.each([
    ['en-US', '2027-03-04', 'month first'],
    ['en-GB', '2027-04-03', 'day first'],
  ])('otherwise %s decides, and the report says so', async (locale, due, order) => {
    const { tasks, warnings } = await read(column('03/04/2027'), { locale });
    expect(tasks[0].due).toBe(due);
    expect(warnings).toEqual([`Row 2: The order of day and month is ambiguous; ${order} was a guess.`]);
  });

  test.each(['2027-02-30', '31/31/2027', '0001-01-01', 'soonish'])('%s costs the task only its date', async (date) => {
    const { tasks, warnings } = await read(column(date));
    expect(tasks).toMatchObject([{ title: 'Go', due: undefined }]);
    expect(warnings).toEqual([expect.stringMatching(/^Row 2: .* left out\.$/)]);
  });
});

describe('identity', () => {
  test('twin rows are two tasks, the same each time and wherever they stand', async () => {
    const uids = await uidsIn(lines('Title', 'Call', 'Call'));
    expect(new Set(uids).size).toBe(2);
    expect((await uidsIn(lines('Title', 'New', 'Call', 'Call'))).slice(1)).toEqual(uids);
  });

  test('two files that use the same id do not clash', async () => {
    const file = (title) => lines('Task ID,Name,Completed At', `1,${title},`);
    expect(await uidsIn(file('Sow'))).not.toEqual(await uidsIn(file('Reap')));
  });
});

test.each([
  ['an empty file', ' \n', 400, /empty/],
  ['a header alone', 'Title,Due\n', 400, /no tasks/],
  ['prose', 'Dear all,\nthe office is shut.\n', 400, /not recognised/],
  ['a table of something else', 'Name,Age,City\nTest User,40,Oslo\n', 400, /no title column/],
  ['a web page', '<!doctype html><title>x</title>', 400, /web page/],
  ['a picture', Buffer.from('89504e470d0a1a0a0000000d494844520102030405060708', 'hex'), 400, /neither text/],
  ['other JSON', '{"hello": []}', 400, /not an export/],
  ['JSON cut short', '{"cards": [{"name": "x"', 400, /not valid JSON/],
  ['deep JSON', '['.repeat(100_000), 400, /64 levels/],
  ['a calendar of events', 'BEGIN:VCALENDAR\nBEGIN:VEVENT\nEND:VEVENT\nEND:VCALENDAR', 400, /only events/],
  ['a zip that unpacks too large', zipClaiming(Buffer.from('x'), 2 ** 30), 413, /100 MB/],
  ['a zip that understates its size', zipClaiming(Buffer.alloc(1_000_000), 10), 400, /too many bytes/],
])('%s is refused with the cause', async (_, file, status, cause) => {
  const { kind, message } = await read(file).catch((error) => error);
  expect([statuses[kind], message]).toEqual([status, expect.stringMatching(cause)]);
});
