import { expect, test } from 'vitest';
import { checkCatalogue, updateCatalogue } from './catalogues.ts';
import { extract } from './extract.ts';

test('finds messages in calls, methods and both branches of a condition', () => {
  const source = `const a = msg('verb|Open');
    const b = (turn) => [t(a), turn.t(x ? 'Yes' : 'No'), <p>{rich('See <b>{n}</b>', { b, n })}</p>, other('Not this')];`;
  expect(extract('a.tsx', source)).toEqual({ ids: ['verb|Open', 'Yes', 'No', 'See <b>{n}</b>'], faults: [] });
});

test.each([
  ["() => t('Hello {name')", /is malformed/],
  ["() => t('Hello {name}', { nmae })", /gets no value for name/],
  [`() => t(\`Hello \${name}\`)`, /one literal/],
  ["const title = t('Hello')", /Use msg/],
])('refuses %s', (source, fault) => {
  expect(extract('a.ts', source).faults).toEqual([expect.stringMatching(fault)]);
});

test.each([
  [{}, /is missing/],
  [{ 'Hi {name}': '' }, /is not translated/],
  [{ 'Hi {name}': 'Salut {name' }, /is malformed/],
  [{ 'Hi {name}': 'Salut {nom}' }, /has the placeholders nom, and should have name/],
  [{ 'Hi {name}': "Salut l'{name}" }, /has the placeholders none/],
  [{ 'Hi {name}': 'Salut {name}', Bye: 'Adieu' }, /"Bye" is not used/],
])('finds the fault in %j', (catalogue, fault) => {
  expect(checkCatalogue('fr', catalogue, ['Hi {name}'])).toEqual([expect.stringMatching(fault)]);
});

test('an update keeps translations, adds and removes ids, and sorts', () => {
  const ids = ['verb|Open', 'Add'];
  expect(Object.entries(updateCatalogue('de', { Gone: 'Weg', 'verb|Open': 'Öffnen' }, ids))).toEqual([
    ['Add', ''],
    ['verb|Open', 'Öffnen'],
  ]);
  expect(updateCatalogue('en', {}, ids)).toEqual({ Add: 'Add', 'verb|Open': 'Open' });
});
