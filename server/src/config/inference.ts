import { z } from 'zod';
import { baseUrl, onOrOff } from './variables.ts';

const backend = z.enum(['local', 'provider', 'off']).default('local');

export const inferenceVariables = {
  EMBEDDINGS: backend,
  EMBEDDINGS_MODEL: z.string().optional(),
  TRANSCRIPTION: backend,
  TRANSCRIPTION_MODEL: z.string().optional(),
  FILE_TEXT: onOrOff.default(true),
  MODELS_DIR: z.string(),
  HF_ENDPOINT: baseUrl.default('https://huggingface.co'),
  INFERENCE_BASE_URL: baseUrl.optional(),
  INFERENCE_API_KEY: z.string().optional(),
};
