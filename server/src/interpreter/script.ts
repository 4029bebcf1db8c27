import type { Step } from '../agent/conversation.ts';
import type { ModelResponse } from '../agent/models/model.ts';
import type { ToolArguments, ToolName, ToolResults } from '../tools/registry.ts';
import { isFailure, type ToolFailure } from '../tools/tool.ts';

export type Answer = Omit<ModelResponse, 'calls'>;

/** A generator that yields tool calls and is resumed with their results. */
export type Script<Result = Answer> = Generator<ModelResponse['calls'], Result, object[]>;

export function* call<Name extends ToolName>(name: Name, input: ToolArguments[Name]): Script<ToolResults[Name]> {
  const [result] = yield [{ name, arguments: input }];
  return result as ToolResults[Name];
}

export function* callEach<Name extends ToolName>(
  name: Name,
  inputs: ToolArguments[Name][],
): Script<ToolResults[Name][]> {
  return inputs.length > 0 ? ((yield inputs.map((input) => ({ name, arguments: input }))) as ToolResults[Name][]) : [];
}

/** Returns a function that feeds new step results to the script and returns its next response. A failure ends it. */
export function runScript(
  script: Script,
  explain: (failure: ToolFailure) => Answer,
): (steps: readonly Step[]) => ModelResponse {
  let state = script.next();
  let stepsSeen = 0;
  return (steps) => {
    for (const { calls } of steps.slice(stepsSeen)) {
      const results = calls.map(({ result }) => result);
      const failure = results.find(isFailure);
      if (!state.done) state = failure ? script.return(explain(failure)) : script.next(results);
    }
    stepsSeen = steps.length;
    return state.done ? { ...state.value, calls: [] } : { text: '', calls: state.value };
  };
}
