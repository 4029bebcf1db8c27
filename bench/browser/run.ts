import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { startSharedStack } from '../../e2e/support/stack.ts';
import { shareKeycloak } from '../../server/test/keycloak-setup.ts';
import sharePostgres from '../../server/test/postgres-setup.ts';
import { createAccount } from './account.ts';
import { measureDailyUse } from './daily-use.ts';
import { measureFilling, measureFirstScreen } from './first-visit.ts';
import { measurePlanning } from './planning.ts';
import { launchOptions } from './profile.ts';
import { latencyMs } from './tab.ts';

const [dailyParts, firstParts] = [
  ['actions', 'teammate', 'return'],
  ['first', 'fill'],
];
const allParts = [...dailyParts, 'plan', ...firstParts];
const { values, positionals } = parseArgs({ allowPositionals: true, options: { baseline: { type: 'string' } } });
const parts = positionals.length > 0 ? positionals : allParts;
if (parts.some((part) => !allParts.includes(part))) throw new Error(`The parts are ${allParts.join(', ')}.`);

await using services = new AsyncDisposableStack();
services.adopt(await sharePostgres(), (stop) => stop?.());
services.adopt(await shareKeycloak(), (stop) => stop?.());
await using browser = await chromium.launch(launchOptions);
await using stack = await startSharedStack();
console.log(`Chromium ${browser.version()} on ${availableParallelism()} cores, with ${latencyMs} ms of latency`);

if (dailyParts.some((part) => parts.includes(part))) {
  console.log('\n10,000 tasks');
  await measureDailyUse(await createAccount(browser, stack, 10_000), parts);
}
if (parts.includes('plan')) {
  console.log('\nA project of 2,000 tasks, among 10,000');
  await measurePlanning(await createAccount(browser, stack, 7900));
}
if (firstParts.some((part) => parts.includes(part))) {
  console.log('\n100,000 tasks');
  const account = await createAccount(browser, stack, 100_000);
  if (parts.includes('first')) {
    await using earlier = values.baseline ? await startSharedStack(resolve(values.baseline)) : undefined;
    const baseline = await createAccount(browser, earlier ?? stack, earlier ? 100_000 : 100);
    await measureFirstScreen(account, baseline, earlier ? 'the baseline' : 'an account with 100 tasks');
  }
  if (parts.includes('fill')) await measureFilling(account);
}
