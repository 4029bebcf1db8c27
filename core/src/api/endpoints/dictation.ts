import { z } from 'zod';
import { limits } from '../limits.ts';
import { Locale } from '../schemas/account.ts';
import { tagged } from './endpoint.ts';

export const dictationEndpoints = tagged('Dictation', {
  'GET /api/transcriptions': {
    summary: 'Tell whether this server takes dictation',
    needs: 'tasks:read',
    response: z.object({ isEnabled: z.boolean() }),
  },
  'POST /api/transcriptions': {
    summary: 'Turn a recording, WAV or WebM with Opus, into text. Nothing is stored',
    needs: 'tasks:read',
    query: z.object({ locale: Locale.optional().describe("The language spoken. By default the caller's") }),
    upload: { maxBytes: limits.recordingBytes, refusesExtra: true },
    response: z.object({ text: z.string().describe('Empty for silence') }),
  },
});
