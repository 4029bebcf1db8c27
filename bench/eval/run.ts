import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { evaluateDictation } from './dictation.ts';
import { evaluateSearch } from './search.ts';
import { evaluateUtterances } from './utterances.ts';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { misses: { type: 'boolean' } } });
const [folder] = positionals;
if (!folder) {
  console.error('Usage: npm run eval -- DIR [--misses]');
  process.exit(2);
}

const files = readdirSync(folder);
const showMisses = values.misses ?? false;
if (files.includes('todo-corpus.jsonl')) await evaluateSearch(folder, showMisses);
else if (files.some((file) => /\.(webm|wav)$/.test(file))) await evaluateDictation(folder, showMisses);
else await evaluateUtterances(folder, showMisses);
