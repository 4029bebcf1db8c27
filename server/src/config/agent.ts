import { z } from 'zod';
import { baseUrl, onOrOff } from './variables.ts';

const count = z.coerce.number('must be a number').int().min(1);
const seconds = z.coerce.number('must be a number of seconds').positive().max(3600);
const severity = count.max(8);

export const agentVariables = {
  OPENAI_BASE_URL: baseUrl.optional(),
  OPENAI_API_KEY: z.string().optional(),
  OPENAI_MODEL: z.string().optional(),
  AZURE_OPENAI_ENDPOINT: baseUrl.optional(),
  AZURE_OPENAI_API_KEY: z.string().optional(),
  AZURE_OPENAI_DEPLOYMENT: z.string().optional(),
  AZURE_OPENAI_API_VERSION: z.string().optional(),
  MODEL_API: z.enum(['responses', 'chat']).optional(),
  MODEL_OUTPUT_TOKENS: count.default(4096),
  MODEL_OUTPUT_PARAMETER: z.enum(['max_tokens', 'max_completion_tokens']).optional(),
  MODEL_HISTORY_TOKENS: count.default(12_000),
  MODEL_TIMEOUT_SECONDS: seconds.default(45),
  TURN_TIMEOUT_SECONDS: seconds.default(120),
  DAILY_TOKEN_BUDGET: count.default(2_000_000),

  AZURE_CONTENT_SAFETY_ENDPOINT: baseUrl.optional(),
  AZURE_CONTENT_SAFETY_KEY: z.string().optional(),
  CONTENT_SAFETY_HATE_THRESHOLD: severity.default(2),
  CONTENT_SAFETY_SELF_HARM_THRESHOLD: severity.default(2),
  CONTENT_SAFETY_SEXUAL_THRESHOLD: severity.default(2),
  CONTENT_SAFETY_VIOLENCE_THRESHOLD: severity.default(2),
  OPENAI_MODERATION: onOrOff.default(false),
  CONTENT_SAFETY_WHEN_DOWN: z.enum(['closed', 'open']).default('closed'),
};

export type AgentSettings = z.output<z.ZodObject<typeof agentVariables>>;
