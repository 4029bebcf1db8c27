import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { evaluateSearch } from './search.ts';
import { evaluateUtterances } from './utterances.ts';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { misses: { type: 'boolean' } } });
const [folder] = positionals;
if (!folder) {
  console.error('Usage: npm run eval -- DIR [--misses]');
  process.exit(2);
}

const evaluate = existsSync(join(folder, 'todo-corpus.jsonl')) ? evaluateSearch : evaluateUtterances;
await evaluate(folder, values.misses ?? false);
