import type { Step } from '../agent/conversation.ts';
import type { ModelResponse } from '../agent/models/model.ts';
import type { ToolArguments, ToolName, ToolResults } from '../tools/registry.ts';
import { isFailure, type ToolFailure } from '../tools/tool.ts';

export interface Answer extends Omit<ModelResponse, 'calls'> {
  /** A message that was not understood. The examples nearest to it in meaning are added to the text. */
  unknown?: string;
}

type Calls = ModelResponse['calls'];

/** A generator that yields tool calls and is resumed with their results. */
export type Script<Result = Answer> = Generator<Calls, Result, object[]>;

export class ToolError extends Error {
  readonly code: string;

  constructor({ error, message, localizedMessage = message }: ToolFailure) {
    super(localizedMessage);
    this.code = error;
  }
}

/** Throws a `ToolError` if the tool refuses, or waits for a confirmation. */
export function* call<Name extends ToolName>(name: Name, input: ToolArguments[Name]): Script<ToolResults[Name]> {
  const [result = {}] = yield [{ name, arguments: input }];
  if (isFailure(result)) throw new ToolError(result);
  return result as ToolResults[Name];
}

/** Runs scripts side by side, since a turn has few steps. Their calls are made in order, and equal searches once. */
export function* all<Result>(scripts: readonly Script<Result>[]): Script<Result[]> {
  let states = scripts.map((script) => script.next());
  while (states.some(({ done }) => !done)) {
    const keys = new Map<object, unknown>();
    for (const each of states.flatMap((state) => (state.done ? [] : state.value)))
      keys.set(each, each.name === 'find_tasks' ? JSON.stringify(each) : each);
    const distinct = new Map([...keys].map(([each, key]) => [key, each as Calls[number]]));
    const results = yield [...distinct.values()];
    const order = [...distinct.keys()];
    const resultOf = (each: object): object => results[order.indexOf(keys.get(each))] ?? {};
    states = states.map((state, index) =>
      state.done ? state : (scripts[index]?.next(state.value.map(resultOf)) ?? state),
    );
  }
  return states.map(({ value }) => value as Result);
}

/** Returns a function that feeds new step results to the script and returns its next response. */
export function runScript(script: Script, stepsBefore = 0): (steps: readonly Step[]) => Answer & { calls: Calls } {
  let state = script.next();
  let stepsSeen = stepsBefore;
  return (steps) => {
    for (const { calls } of steps.slice(stepsSeen)) {
      if (!state.done) state = script.next(calls.map(({ result }) => result));
    }
    stepsSeen = steps.length;
    return state.done ? { ...state.value, calls: [] } : { text: '', calls: state.value };
  };
}
