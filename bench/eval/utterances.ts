import { agentVariables } from '../../server/src/config/agent.ts';
import { startThrowawayPostgres } from '../../server/test/postgres-setup.ts';
import { startTestRemit } from '../../server/test/remit.ts';
import { isHeldOut, type Outcome, printMisses, printScores, readRows } from './corpus.ts';
import { askedBack, hadEffect, hasRightTitle, type Trial, type Utterance } from './judge.ts';
import { tryUtterance } from './trial.ts';

const targetSources = /top|xsid|clinc/i;

function outcomes(trials: Trial[], isRight: (trial: Trial) => boolean): Outcome<Utterance>[] {
  return trials.map((trial) => ({
    row: trial.row,
    isRight: isRight(trial),
    got: `${trial.row.effect} ${trial.row.title ?? ''} | ${trial.reply.slice(0, 120).replaceAll('\n', ' ')}`,
  }));
}

function measures(trials: Trial[]): Record<string, Outcome<Utterance>[]> {
  const requests = trials.filter(({ row }) => row.effect !== 'none');
  const targeted = requests.filter(({ row }) => targetSources.test(row.source));
  const isRight = (trial: Trial): boolean => hadEffect(trial) || askedBack(trial);
  const bySource = Map.groupBy(requests, ({ row }) => row.source);
  return {
    'Effect: TOPv2, xSID and CLINC150': outcomes(targeted, isRight),
    '  counting no question as right': outcomes(targeted, hadEffect),
    ...Object.fromEntries([...bySource].map(([source, own]) => [`Effect: ${source}`, outcomes(own, isRight)])),
    'Title of a creation': outcomes(
      requests.filter(({ row }) => row.effect === 'create' && row.title),
      hasRightTitle,
    ),
    'No write on a negative': outcomes(
      trials.filter(({ row }) => row.effect === 'none'),
      hadEffect,
    ),
  };
}

async function run(rows: Utterance[]): Promise<Trial[]> {
  const modelVariables = Object.entries(process.env).filter(([name]) => name in agentVariables);
  const postgres = await startThrowawayPostgres();
  try {
    const remit = await startTestRemit({ ...Object.fromEntries(modelVariables), DATABASE_URL: postgres.url });
    try {
      const { body: assistant } = await (await remit.signIn()).get('/api/Chat/assistant');
      console.log(`${assistant.name}, ${rows.length} sentences`);
      const trials: Trial[] = [];
      for (const row of rows) trials.push(await tryUtterance(row, await remit.signIn()));
      return trials;
    } finally {
      await remit.stop();
    }
  } finally {
    await postgres.stop();
  }
}

export async function evaluateUtterances(folder: string, showMisses: boolean): Promise<void> {
  const scores = measures(await run(readRows<Utterance>(folder)));
  const listed = Object.entries(scores).flatMap(([name, each]) => (/TOPv2, |^ /.test(name) ? [] : each));
  if (showMisses) printMisses(listed.filter(({ row }) => !isHeldOut(row)));
  printScores(scores);
}
