import { expect, test } from 'vitest';
import { sharedText } from './shared-text.ts';

test.each([
  [{ title: 'Recipe', text: 'Try\nthis ', url: 'https://a.example/' }, 'Recipe Try this https://a.example/'],
  [{ title: 'Recipe', text: 'Recipe https://a.example/', url: 'https://a.example/' }, 'Recipe https://a.example/'],
  [{ title: 'Same', text: 'Same' }, 'Same'],
  [{}, ''],
])('%j is shared as "%s"', (parameters, text) => {
  expect(sharedText(new URLSearchParams(parameters))).toBe(text);
});
