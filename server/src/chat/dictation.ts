import type { Logger } from 'pino';
import { AppError } from '../../../core/src/api/errors.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import type { Settings } from '../config/settings.ts';
import { type Feature, route } from '../http/route.ts';
import { createTranscriber } from '../inference/transcriber.ts';

export function createDictation({ settings, log }: { settings: Settings; log: Logger }): Feature {
  const transcriber = createTranscriber(settings, log);
  return {
    routes: [
      route('GET /api/transcriptions', () => ({ isEnabled: transcriber !== undefined })),
      route('POST /api/transcriptions', async ({ principal, query, bytes }) => {
        if (!transcriber)
          throw new AppError('unavailable', 'DictationOff', msg('Dictation is switched off on this server.'));
        const { language } = new Intl.Locale(query.locale ?? principal.person.locale);
        return { text: await transcriber.transcribe(bytes, language) };
      }),
    ],
    stop: async () => transcriber?.stop(),
  };
}
