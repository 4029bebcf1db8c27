import { expect, test } from 'vitest';
import { translatorFor } from '../lib/i18n.ts';
import { bodyOf } from './formats.ts';

const link = 'https://remit.example/tasks?task=7';

function post(format, title, { type = 'task.completed', locale = 'en', actorName = 'Ada', ...data } = {}) {
  const wording = { t: translatorFor(locale), actorName, publicUrl: 'https://remit.example' };
  const body = bodyOf({ type, data: { task: { id: 7, title }, ...data } }, format, wording);
  return JSON.parse(body.replaceAll('\u200B', '·'));
}

const markup = '<!channel> @all\n*a* [b](https://x.example) & {{DATE()}}';

test('Slack gets a line with its markup switched off', () => {
  expect(post('slack', markup)).toEqual({
    text: `Ada completed “&lt;!channel&gt; @·all *a* [b](https:·//x.·example) &amp; {·{·DATE()}}”\n${link}`,
    mrkdwn: false,
    unfurl_links: false,
  });
});

test('Mattermost gets escaped Markdown, in the name too', () => {
  expect(post('mattermost', markup, { actorName: '1. ~town' }).text).toBe(
    `1\\. \\~town completed “&lt;!channel&gt; @·all \\*a\\* \\[b\\]\\(https\\:·//x.·example\\) &amp; {·{·DATE\\(\\)}}”\n${link}`,
  );
});

test('Discord gets escaped Markdown, may ping nobody, and is never over its limit', () => {
  expect(post('discord', '@everyone <@1> ||a||')).toEqual({
    content: `Ada completed “@·everyone \\<@·1\\> \\|\\|a\\|\\|”\n<${link}>`,
    allowed_mentions: { parse: [] },
  });
  for (const text of ['*', '🙂', ':/'].map((unit) => unit.repeat(5000))) {
    const longest = post('discord', text, { type: 'comment.created', comment: { text }, actorName: text });
    expect(longest.content.length).toBeLessThanOrEqual(2000);
  }
});

test('a bare domain is no link, and a title cannot turn the rest of the line round', () => {
  expect(post('slack', 'chat.example/join 1.5 \u202Eabc').text).toBe(
    `Ada completed “chat.·example/join 1.5 abc”\n${link}`,
  );
});

test('Teams gets a card whose text is not Markdown', () => {
  const { body, actions } = post('teams', '**a** {{DATE()}}').attachments[0].content;
  expect(body).toEqual([
    { type: 'RichTextBlock', inlines: [{ type: 'TextRun', text: 'Ada completed “**a** {·{·DATE()}}”' }] },
  ]);
  expect(actions).toEqual([{ type: 'Action.OpenUrl', title: 'Open in Remit', url: link }]);
});

test("the line is in its owner's language", () => {
  const summary = { type: 'tasks.imported', task: undefined, count: 1200, locale: 'de' };
  expect(post('slack', '', summary).text).toBe('Ada hat 1.200 Aufgaben importiert');
});
