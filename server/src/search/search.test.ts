import { expect, test } from 'vitest';
import { query } from '../../test/databases.ts';
import { docxOf, pdfOf } from '../../test/documents.ts';
import { search, searchWhenIndexed, withIndex } from '../../test/search.ts';
import { expectRefusal, onEveryStore } from '../../test/stores.ts';

const titlesOf = ({ results }) => results.map(({ task }) => task.title);

function declareTests(stack) {
  async function textInIndex(spaceId) {
    const { DATABASE_URL } = stack.remit.environment;
    const rows = await query(DATABASE_URL, 'select text from search_passages where space_id = $1', [spaceId]);
    return rows.map(({ text }) => text).sort();
  }

  test('words come first, then meaning, and what is far off is weak or left out', async () => {
    const me = await stack.person();
    for (const title of ['Teeth', 'Book dentist appointment', 'Renew the passport']) await me.add(title);
    await me.add('Shopping', { description: 'Milk, and a brush for the teeth of the comb' });
    await me.add('Whiten teeth before the wedding');

    const { results, notice } = await searchWhenIndexed(me, 'teeth');
    expect(notice).toBeNull();
    expect(results).toMatchObject([
      { task: { title: 'Teeth' }, matched: 'words', isWeak: false },
      { task: { title: 'Whiten teeth before the wedding' }, matched: 'words' },
      { task: { title: 'Shopping' }, matched: 'words', snippet: 'Milk, and a brush for the teeth of the comb' },
      { task: { title: 'Book dentist appointment' }, matched: 'meaning' },
    ]);
    expect(titlesOf(await search(me, 'teeth', { limit: '1' }))).toEqual(['Teeth']);
    expect((await search(me, 'travel documents')).results[0]).toMatchObject({
      task: { title: 'Renew the passport' },
      isWeak: true,
    });
    for (const q of ["'); -- \\ & | ! :*", '%', '准备季度报告', '🙂']) await search(me, q);
    expectRefusal(await me.get('/api/search?q=%20'), 400, /^q: must not be empty/);
  });

  test('the index follows edits, comments, the trash and undo', async () => {
    const me = await stack.person();
    const spaceId = me.me.spaces[0].id;
    const task = await me.add('Call Sam');
    const comment = await me.comment(task, 'The boiler is leaking again');
    expect((await searchWhenIndexed(me, 'broken water heater')).results).toMatchObject([
      { task: { id: task.id }, matched: 'meaning', snippet: 'The boiler is leaking again' },
    ]);

    await me.undo(comment.changeId);
    expect(titlesOf(await search(me, 'broken water heater'))).toEqual([]);
    await me.edit(task, { title: 'Mow the lawn' });
    expect(titlesOf(await searchWhenIndexed(me, 'cut grass'))).toEqual(['Mow the lawn']);
    expect(await textInIndex(spaceId)).toEqual(['Mow the lawn']);

    const { changeId } = await me.trash(task);
    expect(titlesOf(await searchWhenIndexed(me, 'cut grass'))).toEqual([]);
    expect(await textInIndex(spaceId)).toEqual([]);
    await me.undo(changeId);
    expect(titlesOf(await searchWhenIndexed(me, 'cut grass'))).toEqual(['Mow the lawn']);
  });

  test('a hit in a file has its passage and page, and a bad file stays attached with the reason', async () => {
    const me = await stack.person();
    const task = await me.add('Paperwork');
    const pages = ['Agreement with Northwind', 'The tenant pays a deposit of two months of rent.'];
    const lease = await me.attach(task, 'lease.pdf', pdfOf(pages));
    await me.attach(task, 'minutes.docx', await docxOf(['We chose the zeppelin.']));
    await me.attach(task, 'broken.pdf', pdfOf(pages).subarray(0, 200));
    await me.attach(task, 'holiday.mp4', Buffer.of(0, 1, 2, 3));

    const onPageTwo = { matched: 'file', snippet: pages[1], file: { id: lease.id, name: 'lease.pdf', page: 2 } };
    expect((await searchWhenIndexed(me, 'deposit')).results).toMatchObject([onPageTwo]);
    expect((await search(me, 'money for the landlord')).results).toMatchObject([onPageTwo]);
    expect((await search(me, 'tenant northwind')).results).toMatchObject([{ file: { page: 1 }, isWeak: false }]);
    expect((await search(me, 'zeppelin')).results).toMatchObject([{ file: { name: 'minutes.docx', page: null } }]);
    expect((await search(me, 'holiday.mp4')).results).toMatchObject([{ file: { name: 'holiday.mp4' } }]);
    const { body } = await me.get(`/api/tasks/${task.id}/indexed-files`);
    expect(body.files.map(({ state, reason }) => reason ?? state)).toEqual([
      'read',
      'read',
      'It is damaged, or is not a PDF file.',
      'skipped',
    ]);

    await me.delete(`/api/tasks/${task.id}/attachments/${lease.id}`);
    expect(JSON.stringify(await search(me, 'deposit'))).not.toContain('tenant');
    await searchWhenIndexed(me, 'deposit');
    expect(await textInIndex(task.spaceId)).toEqual(['Paperwork', 'We chose the zeppelin.']);
  });

  test('nobody finds what is outside their spaces, and erasing a person erases their part of the index', async () => {
    const { member, teammate, spaceId } = await stack.team();
    const personal = member.me.spaces[0].id;
    const task = await member.add('Book dentist appointment', { spaceId });
    await member.attach(task, 'note.txt', 'A molar needs a filling');
    expect(titlesOf(await searchWhenIndexed(teammate, 'molar'))).toEqual([task.title]);
    const outsider = await stack.person();
    expect(await search(outsider, 'molar')).toEqual({ results: [], pending: 0, notice: null });
    expectRefusal(await outsider.get(`/api/search?q=molar&spaceId=${spaceId}`), 404, /Space/);

    await member.edit(task, { spaceId: personal });
    expect(titlesOf(await search(teammate, 'molar'))).toEqual([]);
    expect(titlesOf(await searchWhenIndexed(member, 'molar'))).toEqual([task.title]);
    expect(titlesOf(await search(member, 'molar', { spaceId }))).toEqual([]);
    expect(await textInIndex(spaceId)).toEqual([]);

    expect((await member.call('DELETE', '/api/me/data')).status).toBe(204);
    expect(await textInIndex(personal)).toEqual([]);
  });

  test('only an open task that says the same is a likely duplicate', async () => {
    const me = await stack.person();
    const task = await me.add('Book dentist appointment');
    await me.add('Make a dentist appointment');
    await me.add('Book a dentist appointment', { status: 'Completed' });
    await me.add('Book the dentist appointment', { parentId: task.id });
    for (const title of ['Book a hair appointment', 'Pay invoice 101']) await me.add(title);
    await searchWhenIndexed(me, 'anything');
    const likely = async (path) => titlesOf({ results: (await me.get(path)).body.results.filter((r) => !r.isWeak) });

    expect(await likely(`/api/tasks/${task.id}/similar`)).toEqual(['Make a dentist appointment']);
    expect(await likely('/api/search/similar?title=pay the invoice 101')).toEqual(['Pay invoice 101']);
    expect(await likely('/api/search/similar?title=Pay invoice 102')).toEqual([]);
  });

  test('a script that the model cannot read is found by its words alone', async () => {
    const me = await stack.person();
    for (const title of ['买牛奶', 'Позвонить врачу', '🎉']) await me.add(title);
    expect(titlesOf(await searchWhenIndexed(me, '牛奶'))).toEqual(['买牛奶']);
    expect(await search(me, 'Заказать билеты')).toMatchObject({
      results: [],
      notice: expect.stringContaining('English'),
    });
    expect(titlesOf(await search(me, 'teeth'))).toEqual([]);
    const similar = async (title) => titlesOf((await me.get(`/api/search/similar?title=${title}`)).body);
    for (const title of ['打扫房间', 'Позвонить маме', '🍕']) expect(await similar(title)).toEqual([]);
    expect(await similar('позвонить врачу!')).toEqual(['Позвонить врачу']);
  });
}

onEveryStore('search', declareTests, withIndex);
