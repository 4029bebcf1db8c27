import { randomUUID } from 'node:crypto';
import { mkdtempDisposable } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import type { Assistant, Reply, Usage } from '../../../../core/src/api/schemas/chat.ts';
import { toolsAdvice } from '../../agent/models/errors.ts';
import { startRemit } from '../../app.ts';
import { agentVariables } from '../../config/agent.ts';
import { type RawSettings, readSettings } from '../../config/settings.ts';
import { type Host, SetupError } from '../local/host.ts';
import { freePort } from '../local/ports.ts';
import { startStack } from '../local/stack.ts';
import { printTable } from '../terminal.ts';
import conversations from './conversations.json' with { type: 'json' };
import { startIssuer } from './issuer.ts';
import { type Conversation, play, type Send } from './play.ts';

export interface JudgeOptions {
  ability?: string[];
  limit?: string;
  verbose?: boolean;
}

interface Throwaway extends AsyncDisposable {
  newPerson(): Promise<Send>;
}

/** A limit takes one of each ability in turn, so that a short run is still broad. */
function choose({ ability, limit = `${conversations.cases.length}` }: JudgeOptions): Conversation[] {
  if (!/^[1-9]\d*$/.test(limit)) throw new SetupError('--limit must be a whole number, 1 or more.');
  const groups = Map.groupBy<string, Conversation>(conversations.cases, (each) => each.ability);
  const unknown = ability?.find((name) => !groups.has(name));
  if (unknown) throw new SetupError(`There is no ability "${unknown}". They are ${[...groups.keys()].join(', ')}.`);
  return [...groups]
    .flatMap(([name, group]) => (ability?.includes(name) === false ? [] : [...group.entries()]))
    .sort(([a], [b]) => a - b)
    .slice(0, Number(limit))
    .map(([, conversation]) => conversation);
}

/** Only the model's settings are taken over, so no real database, realm or mail server is touched. */
async function startThrowaway(given: RawSettings, host: Host): Promise<Throwaway> {
  await using started = new AsyncDisposableStack();
  const folder = started.use(await mkdtempDisposable(join(tmpdir(), 'remit-judge-')));
  const issuer = started.adopt(await startIssuer(), ({ stop }) => stop());
  const own = readSettings({
    DATA_DIR: folder.path,
    OIDC_ISSUER: issuer.url,
    PORT: String(await freePort()),
    RATE_LIMITS: 'off',
    EMBEDDINGS: 'off',
    FILE_TEXT: 'off',
  });
  const ofModel = Object.entries(given).filter(([name]) => name in agentVariables);
  const { settings } = started.use(await startStack({ ...own, ...Object.fromEntries(ofModel) }, host));
  started.adopt(await startRemit(settings, pino({ level: 'silent' })), (remit) => remit.stop());
  const running = started.move();

  return {
    async newPerson() {
      const token = await issuer.sign({
        sub: randomUUID(),
        name: 'Test User',
        scope: 'openid tasks:read tasks:write chat admin',
        resource_access: { 'remit-api': { roles: ['member', 'admin'] } },
        exp: Math.floor(Date.now() / 1000) + 24 * 3600,
      });
      const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
      return async (method, path, body) => {
        const request = { method, headers, body: body && JSON.stringify(body), signal: host.signal };
        const response = await fetch(`http://${settings.HOST}:${settings.PORT}${path}`, request);
        const answer = JSON.parse((await response.text()) || 'null');
        if (!response.ok) throw new Error(answer.message);
        return answer;
      };
    },
    [Symbol.asyncDispose]: () => running.disposeAsync(),
  };
}

function describeReply({ message, metadata }: Reply): string {
  const calls = metadata.functionCalls.map((call) => `${call.name}(${JSON.stringify(call.arguments)})`);
  return [...calls, JSON.stringify(message)].join(' ');
}

/** Plays Remit's own conversations against the configured model, and prints how it did. */
export async function judge(given: RawSettings, host: Host, options: JudgeOptions): Promise<void> {
  const chosen = choose(options);
  await using server = await startThrowaway(given, host);
  const admin = await server.newPerson();
  const { name } = await admin<Assistant>('GET', '/api/Chat/assistant');
  console.log(`\n${name}\n`);

  const outcomes: string[] = [];
  let hasCalledTool = false;
  const startedAt = performance.now();
  for (const conversation of chosen) {
    let [outcome, details] = ['failed', ''];
    try {
      const { isRight, isWrongWrite, replies } = await play(
        conversations.tasks,
        conversation,
        await server.newPerson(),
      );
      hasCalledTool ||= replies.some(({ metadata }) => metadata.functionCalls.length > 0);
      outcome = isWrongWrite ? 'wrong write' : 'wrong';
      if (isRight) outcome = 'right';
      if (options.verbose) details = replies.map(describeReply).join(' / ');
    } catch (error) {
      host.signal.throwIfAborted();
      details = (error as Error).message;
    }
    outcomes.push(outcome);
    console.log(`  ${outcome.padEnd(11)}  ${conversation.say.join(' / ').replaceAll('\n', ' ')}`);
    if (details) console.log(`  ${''.padEnd(11)}  ${details}`);
  }

  const seconds = (performance.now() - startedAt) / 1000;
  const { days } = await admin<Usage>('GET', '/api/admin/usage');
  const count = (outcome: string): number => outcomes.filter((each) => each === outcome).length;
  const tokens = (kind: 'inputTokens' | 'outputTokens'): number => days.reduce((sum, day) => sum + day[kind], 0);
  console.log();
  printTable([
    ['Right answers', `${count('right')} of ${chosen.length}`],
    ['Wrong writes', `${count('wrong write')}`],
    ['Failed with an error', `${count('failed')}`],
    ['Seconds', seconds.toFixed(1)],
    ['Tokens', `${tokens('inputTokens')} in, ${tokens('outputTokens')} out`],
  ]);
  if (!hasCalledTool)
    host.warn(`It called no tool. The server's chat template may be leaving them out. ${toolsAdvice}`);
}
