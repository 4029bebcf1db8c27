import { chooseModel } from '../src/chat/chat.ts';
import { readSettings } from '../src/config/settings.ts';
import { allTools } from '../src/tools/registry.ts';

export const modelWith = (variables) => chooseModel(readSettings(variables));

/** Makes one model call, and returns the answer with the text and usage that it reported on the way. */
export async function askModel(model, request = {}) {
  const heard = { deltas: [], usage: undefined };
  const response = await model.respond({
    promptContext: {
      now: Temporal.Now.instant(),
      person: { name: 'Test User', timeZone: 'UTC', locale: 'en' },
      spaces: [],
      projects: [],
    },
    tools: allTools,
    earlier: [],
    message: 'Hello',
    steps: [],
    signal: new AbortController().signal,
    onText: (delta) => heard.deltas.push(delta),
    onUsage: (usage) => Object.assign(heard, { usage }),
    ...request,
  });
  return { ...response, ...heard };
}

/** An answer with calls, as it is stored once they have run. */
export function stepOf({ text, calls, replay }) {
  return JSON.parse(JSON.stringify({ text, replay, calls: calls.map((call) => ({ ...call, result: {} })) }));
}
