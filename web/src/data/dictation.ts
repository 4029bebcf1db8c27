import { useApi, useEndpoint } from './api/queries.ts';
import { ApiError } from './errors.ts';

const downloadRetryMs = 2000;

export function useCanDictate(): boolean {
  const { data } = useEndpoint(['dictation'], 'GET /api/transcriptions', {}, { staleTime: Number.POSITIVE_INFINITY });
  return data?.isEnabled === true && 'MediaRecorder' in globalThis;
}

/** Keeps the recording and tries again while the server downloads its model, which `onWaiting` is told. */
export function useTranscribe(): (recording: Blob, signal: AbortSignal, onWaiting: () => void) => Promise<string> {
  const api = useApi();
  return async (body, signal, onWaiting) => {
    while (true) {
      try {
        return (await api.call('POST /api/transcriptions', { body, signal })).text;
      } catch (error) {
        if (!(error instanceof ApiError) || error.code !== 'ModelDownloading') throw error;
        onWaiting();
        await new Promise((resolve) => setTimeout(resolve, downloadRetryMs));
      }
    }
  };
}
