import { availableParallelism, cpus } from 'node:os';
import { Argument, InvalidArgumentError, program } from 'commander';
import { trapSignals } from '../../server/src/cli/terminal.ts';
import { againstFloor } from './against-floor.ts';
import { assistant } from './assistant.ts';
import { caldav } from './caldav.ts';
import { chat } from './chat.ts';
import { growth } from './growth.ts';
import { largeImport } from './import.ts';
import type { Pace } from './load.ts';
import { revocation } from './revocation.ts';
import { startRig } from './rig.ts';
import { indexing, search } from './search.ts';
import { soak } from './soak.ts';

const parts = {
  floor: againstFloor,
  growth,
  chat,
  assistant,
  import: largeImport,
  search,
  indexing,
  caldav,
  revocation,
  soak,
};
type Part = keyof typeof parts;

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return Number(text);
}

function httpUrl(text: string): string {
  if (!URL.parse(text)?.protocol.startsWith('http')) throw new InvalidArgumentError('Give an http or https URL.');
  return text;
}

program
  .name('npm run bench --')
  .description('Measures Remit on loopback, with a real PostgreSQL and Keycloak. Exits with 1 if a target is missed.')
  .addArgument(
    new Argument('[parts...]')
      .choices(Object.keys(parts))
      .default(['floor', 'growth', 'chat', 'assistant', 'import', 'search', 'indexing', 'caldav']),
  )
  .option('--rounds <count>', 'rounds for each side', wholeNumber, 9)
  .option('--seconds <count>', 'length of a round', wholeNumber, 2)
  .option(
    '--vikunja <url>',
    'also measure this Vikunja, which gets an account with 10,000 tasks for later runs to reuse',
    httpUrl,
  )
  .option('--radicale <url or command>', 'also measure this Radicale, which gets a new list of 10,000 tasks')
  .action(async (chosen: Part[], { vikunja, radicale, ...pace }: Pace & { vikunja?: string; radicale?: string }) => {
    if (radicale && !chosen.includes('caldav')) program.error('Radicale is measured only in the part named caldav.');
    if (vikunja && !chosen.includes('floor')) program.error('Vikunja is measured only in the part named floor.');
    const stop = new AbortController();
    trapSignals(stop);
    await using rig = await startRig(stop.signal);
    console.log(`\n${availableParallelism()} cores (${cpus()[0]?.model}), Node ${process.version}`);
    for (const part of chosen) await parts[part](rig, pace, part === 'caldav' ? radicale : vikunja);
  });
await program.parseAsync();
