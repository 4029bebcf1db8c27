import { z } from 'zod';
import type { AgentSettings } from '../../config/agent.ts';
import { SettingsError } from '../../config/settings.ts';
import { contentPolicyViolation, promptInjectionDetected, type SafetyCheck } from './refusals.ts';

// Azure's schema makes these optional. We require them, so that a missing verdict does not pass.
const Shielding = z.object({ userPromptAnalysis: z.object({ attackDetected: z.boolean() }) });
const Analysis = z.object({ categoriesAnalysis: z.array(z.object({ category: z.string(), severity: z.number() })) });

/** The prompt shield comes first, so its verdict wins. */
export function azureChecks(settings: AgentSettings): SafetyCheck[] {
  const { AZURE_CONTENT_SAFETY_ENDPOINT: endpoint, AZURE_CONTENT_SAFETY_KEY: key } = settings;
  if (!endpoint && !key) return [];
  if (!endpoint || !key) {
    throw new SettingsError('Content Safety needs both AZURE_CONTENT_SAFETY_ENDPOINT and AZURE_CONTENT_SAFETY_KEY.');
  }
  const headers = { 'Content-Type': 'application/json', 'Ocp-Apim-Subscription-Key': key };
  const thresholds = {
    Hate: settings.CONTENT_SAFETY_HATE_THRESHOLD,
    SelfHarm: settings.CONTENT_SAFETY_SELF_HARM_THRESHOLD,
    Sexual: settings.CONTENT_SAFETY_SEXUAL_THRESHOLD,
    Violence: settings.CONTENT_SAFETY_VIOLENCE_THRESHOLD,
  };

  async function post(operation: string, body: object, signal: AbortSignal): Promise<unknown> {
    const url = `${endpoint}/contentsafety/text:${operation}?api-version=2024-09-01`;
    const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(body), signal });
    if (response.ok) return response.json();
    await response.body?.cancel();
    throw Object.assign(new Error('Content Safety refused the request.'), { status: response.status });
  }

  const shield: SafetyCheck = async (userPrompt, signal) => {
    const { userPromptAnalysis } = Shielding.parse(await post('shieldPrompt', { userPrompt, documents: [] }, signal));
    return userPromptAnalysis.attackDetected ? promptInjectionDetected() : undefined;
  };

  const analyze: SafetyCheck = async (text, signal) => {
    const body = { text, categories: Object.keys(thresholds), outputType: 'EightSeverityLevels' };
    const { categoriesAnalysis } = Analysis.parse(await post('analyze', body, signal));
    const severities = new Map(categoriesAnalysis.map(({ category, severity }) => [category, severity]));
    const violated = Object.entries(thresholds).filter(([category, limit]) => (severities.get(category) ?? 0) >= limit);
    if (violated.length > 0) return contentPolicyViolation(violated.map(([category]) => category));
    if (body.categories.some((category) => !severities.has(category))) throw new Error('A category was left out.');
    return undefined;
  };

  return [shield, analyze];
}
