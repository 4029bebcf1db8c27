import { expect, test } from 'vitest';
import { languages, translatorFor } from '../lib/i18n.ts';
import { approveText, declineText } from './suggestions.ts';
import { parseYesOrNo } from './yes-or-no.ts';

test.each([
  ['de', 'Ja, bitte löschen!', true],
  ['de', 'Nö, lieber nicht', false],
  ['de', 'ja, aber nur die erste', undefined],
  ['de', 'ja nicht', undefined],
  ['de', 'yes please', true],
  ['fr', 'Oui, supprime-les', true],
  ['fr', 'non merci', false],
  ['fr', 'oui, sauf la deuxième', undefined],
  ['es', '¡Sí, claro!', true],
  ['es', 'si', true],
  ['es', 'No, no lo hagas', false],
  ['es', 'claro que no', undefined],
  ['en', 'ja', undefined],
  ['en', 'yes?', undefined],
])('in %s, "%s" is %s', (locale, message, answer) => {
  expect(parseYesOrNo(message, translatorFor(locale))).toBe(answer);
});

test.each(languages)('in %s, the suggested answers and the word that the question names are understood', (language) => {
  const t = translatorFor(language);
  const [, named] = /\p{Quotation_Mark}(.+)\p{Quotation_Mark}/u.exec(
    t('{question} Say “yes” to go ahead.', { question: '' }),
  );
  expect([t(approveText), named, t(declineText)].map((text) => parseYesOrNo(text, t))).toEqual([true, true, false]);
});
