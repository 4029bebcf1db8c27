import { expect, test } from 'vitest';
import { msg } from './message.ts';
import { createTranslator, english, languageOf } from './translator.ts';

const tasks = '{count, plural, one {# task} other {# tasks}}';
const french = createTranslator('fr-FR', 'fr', {
  [tasks]: '{count, plural, one {# tâche} other {# tâches}}',
  'Deleted {what}': 'Supprimé : {what}',
});

test('plurals follow the language, and numbers the locale', () => {
  expect([french(tasks, { count: 0 }), english(tasks, { count: 0 })]).toEqual(['0 tâche', '0 tasks']);
  expect(createTranslator('pt-BR')(tasks, { count: 0 })).toBe('0 tasks');
  expect(createTranslator('pt-BR')(tasks, { count: 1200 })).toBe('1.200 tasks');
});

test('a stored message is worded when read, with its lists and inner messages', () => {
  const stored = JSON.stringify(msg('Deleted {what}', { what: ['A', 'B', msg(tasks, { count: 2 })] }));
  expect(french(JSON.parse(stored))).toBe('Supprimé : A, B et 2 tâches');
  expect(english(JSON.parse(stored))).toBe('Deleted A, B and 2 tasks');
});

test('values stay text, and a message with no translation is English without its context', () => {
  expect(french('Deleted {what}', { what: "<b>{x}</b> it's" })).toBe("Supprimé : <b>{x}</b> it's");
  expect(french('verb|Open')).toBe('Open');
});

test.each([
  ['de-CH', 'de'],
  ['pt-BR', 'pt-BR'],
  ['zh-TW', 'zh-Hant'],
  ['ja', 'en'],
])('%s gets the catalogue %s', (locale, language) => {
  expect(languageOf(locale, ['de', 'en', 'pt', 'pt-BR', 'zh-Hant'])).toBe(language);
});
