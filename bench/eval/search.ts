import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SearchResult } from '../../core/src/api/schemas/search.ts';
import { inferenceVariables } from '../../server/src/config/inference.ts';
import { startThrowawayPostgres } from '../../server/test/postgres-setup.ts';
import { startTestRemit } from '../../server/test/remit.ts';
import { search, searchWhenIndexed, withIndex } from '../../server/test/search.ts';
import { isHeldOut, type Outcome, printMisses, printScores, type Row } from './corpus.ts';

const sampledTitles = 500;

type Client = Awaited<ReturnType<Awaited<ReturnType<typeof startTestRemit>>['signIn']>>;
type Measures = Record<string, Outcome<Row>[]>;

/** A text, and the titles that answer it. */
interface Query extends Row {
  right: string[];
}

interface Collection {
  client: Client;
  titles: Query[];
  queries: Query[];
}

function readLines<Line>(folder: string, name: string): Line[] {
  const lines = readFileSync(join(folder, `${name}.jsonl`), 'utf8').split('\n');
  return lines.filter((line) => line.trim()).map((line) => JSON.parse(line));
}

/** Gives a new person the set's titles as tasks, and waits for the index. */
async function load(client: Client, folder: string, set: string): Promise<Collection> {
  const corpus = readLines<{ id: unknown; title: string }>(folder, `${set}-corpus`);
  const titleOf = new Map<unknown, string>();
  for (const { id, title } of corpus) titleOf.set(id, (await client.post('/api/tasks', { title })).body.title);
  await searchWhenIndexed(client, 'anything');
  const queries = readLines<{ query: string; relevant: unknown[] }>(folder, `${set}-queries`);
  const step = Math.ceil(corpus.length / sampledTitles);
  return {
    client,
    titles: [...titleOf.values()].filter((_, at) => at % step === 0).map((text) => ({ text, right: [text] })),
    queries: queries.map(({ query, relevant }) => ({
      text: query,
      right: relevant.flatMap((id) => titleOf.get(id) ?? []),
    })),
  };
}

async function ask(queries: Query[], find: (text: string) => Promise<SearchResult[]>): Promise<Outcome<Query>[]> {
  const outcomes: Outcome<Query>[] = [];
  for (const row of queries) {
    const titles = (await find(row.text)).map(({ task }) => task.title);
    outcomes.push({ row, isRight: titles.some((title) => row.right.includes(title)), got: titles.join(' | ') });
  }
  return outcomes;
}

async function measure(name: string, { client, titles, queries }: Collection): Promise<Measures> {
  const firstFive = async (q: string): Promise<SearchResult[]> => (await search(client, q, { limit: '5' })).results;
  const likelyDuplicates = async (title: string): Promise<SearchResult[]> => {
    const { body } = await client.get(`/api/search/similar?${new URLSearchParams({ title })}`);
    return body.results.filter(({ isWeak }: SearchResult) => !isWeak);
  };
  const hints = await ask(queries, async (text) => (await likelyDuplicates(text)).slice(0, 1));
  const otherHints = await ask(titles, async (text) =>
    (await likelyDuplicates(text)).filter(({ task }) => task.title !== text),
  );
  return {
    [`${name}: query in the first five`]: await ask(queries, firstFive),
    [`${name}: title in the first five`]: await ask(titles, firstFive),
    '  hint names the right task': hints,
    '  hint names no other task': hints.map((hint) => ({ ...hint, isRight: hint.isRight || !hint.got })),
    '  no hint for a title of the set': otherHints.map((hint) => ({ ...hint, isRight: !hint.got })),
  };
}

/** Scores search and the hint about duplicates through the API, with a table for each set of titles. */
export async function evaluateSearch(folder: string, showMisses: boolean): Promise<void> {
  await using started = new AsyncDisposableStack();
  const chosen = Object.entries(process.env).filter(([name]) => name in inferenceVariables);
  const postgres = started.adopt(await startThrowawayPostgres(), ({ stop }) => stop());
  const variables = { ...withIndex, ...Object.fromEntries(chosen), DATABASE_URL: postgres.url };
  const remit = started.adopt(await startTestRemit(variables), ({ stop }) => stop());
  const todo = await load(await remit.signIn(), folder, 'todo');
  const reports = await load(await remit.signIn(), folder, 'duplicates');
  const unanswerable = readLines<{ query: string }>(folder, 'todo-unanswerable');
  const strongHits = await ask(
    unanswerable.map(({ query }) => ({ text: query, right: [] })),
    async (q) => (await search(todo.client, q)).results.filter(({ isWeak }) => !isWeak),
  );
  const refusals = strongHits.map((outcome) => ({ ...outcome, isRight: !outcome.got }));
  const tables = [
    { ...(await measure('To-dos', todo)), '  no answer, so weak hits only': refusals },
    await measure('Bugs', reports),
  ];
  for (const table of tables) {
    const [found = []] = Object.values(table);
    if (showMisses) printMisses(found.filter(({ row }) => !isHeldOut(row)));
    printScores(table);
  }
}
