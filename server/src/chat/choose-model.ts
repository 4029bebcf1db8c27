import type { Model } from '../agent/models/model.ts';
import { createOpenAiModel } from '../agent/models/openai-model.ts';
import { providerFrom } from '../agent/models/provider.ts';
import type { AgentSettings } from '../config/agent.ts';
import { createInterpreter } from '../interpreter/interpreter.ts';

export function chooseModel(settings: AgentSettings): Model {
  const provider = providerFrom(settings);
  return provider ? createOpenAiModel(provider, settings) : createInterpreter();
}
