import { expect, test } from 'vitest';
import { readMail } from '../../inference/files/text.ts';
import { readNotes } from './read-notes.ts';

const read = (notes) =>
  readNotes(notes, (name) => /^@?(priya|mark)$/i.test(name)).map(({ text, person }) =>
    person ? `${person}|${text}` : text,
  );

test.each([
  [
    'Meeting notes:\n- we agreed the logo is fine\n- I need to order badges by tomorrow\n- TODO: book the venue\n- budget is unchanged',
    ['me|order badges by tomorrow', 'book the venue'],
  ],
  [
    'Hi, thanks for today. Could you send over the signed contract by tomorrow? The weather was lovely. Please also update the org chart.',
    ['send over the signed contract by tomorrow', 'update the org chart'],
  ],
  [
    'Priya to draft the brief by Friday. Mark will call Dr. Lee. Priya will be away.',
    ['Priya|draft the brief by Friday', 'Mark|call Dr. Lee'],
  ],
  [
    "I'll chase the printer, and we should review and sign the lease.",
    ['me|chase the printer', 'review and sign the lease'],
  ],
  ['Mark, can you fix the build?\n@priya update the docs', ['Mark|fix the build', '@priya|update the docs']],
  ['We also need you to sign the form. I still want you to call.', ['sign the form', 'call']],
  ['Would you mind checking the figures? How was the trip?', ['check the figures']],
  ["Don't forget to renew the domain. Don't worry about the slides.", ['renew the domain']],
  [
    'Decisions:\n- Ship in March\n\nAction items:\n1. Budget for Q3\n2. Priya: venue shortlist',
    ['Budget for Q3', 'Priya|venue shortlist'],
  ],
  ['- [ ] passport photos\n- [x] book hotel', ['passport photos']],
  ['Milk\nEggs\nWashing powder', ['Milk', 'Eggs', 'Washing powder']],
  [
    'The printer is broken, so could you call the supplier and order new toner?',
    ['call the supplier', 'order new toner'],
  ],
  ['Please print the form and sign it today.', ['print the form and sign it today']],
  ['The tax return is due on 31 January.', ['The tax return is due on 31 January']],
  [
    'From: Ann\nSubject: Call notes\n\nHi Sam,\n\nWhen you get a chance, send me the deck.\n\nBest regards,\nAnn',
    ['send me the deck'],
  ],
  ['Action: Tom to email the landlord', ['Tom|email the landlord']],
  ['- Launch went well\n- Review of the budget\n- Call the bank\n- Sales are up', ['Call the bank']],
])('finds what to do in %j', (notes, expected) => {
  expect(read(notes)).toEqual(expected);
});

test.each([
  'Please find attached the minutes. Let me know if you have questions. Have a great weekend!',
  'We decided to keep the old name. Sales are up 4%. Thanks to everyone.',
  'Hope you are well. Please note that the office is closed. Looking forward to it. Let me know what you think.',
  'It should be fine. Prices will go up. We will not need to move.',
  'Hi Sam,\nGreat to see you\nTalk soon',
])('finds nothing in %j', (notes) => {
  expect(read(notes)).toEqual([]);
});

test("a mail file's subject and sender are not tasks", async () => {
  const mail = 'From: Ann <ann@example.com>\r\nSubject: Next steps\r\n\r\nHi Tom,\r\n\r\nPlease sign the lease.\r\n';
  expect(read(await readMail(Buffer.from(mail)))).toEqual(['sign the lease']);
});
