import { createInterpreter } from '../interpreter/interpreter.ts';
import type { AgentSettings } from '../settings.ts';
import type { Model } from './model.ts';
import { createOpenAiModel } from './openai-model.ts';
import { providerFrom } from './provider.ts';

export function chooseModel(settings: AgentSettings): Model {
  const provider = providerFrom(settings);
  return provider ? createOpenAiModel(provider, settings) : createInterpreter();
}
