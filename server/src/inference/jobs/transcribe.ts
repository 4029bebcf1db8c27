import { type Decoded, decode } from '../speech/audio.ts';
import { hear, loadWhisper, type Whisper } from '../speech/whisper.ts';
import { spokenWindows } from '../speech/windows.ts';

interface Recording {
  bytes: Uint8Array;
  language: string;
  /** The model's. Without it, the recording is only checked. */
  folder?: string;
}

type Outcome = { problem: Exclude<Decoded, Float32Array> } | { hasSpeech: boolean; text: string };

let model: Whisper | undefined;

export async function run({ bytes, language, folder }: Recording): Promise<Outcome> {
  const samples = await decode(bytes);
  if (typeof samples === 'string') return { problem: samples };
  const windows = spokenWindows(samples);
  if (!folder || windows.length === 0) return { hasSpeech: windows.length > 0, text: '' };
  model ??= await loadWhisper(folder);
  const texts: string[] = [];
  for (const window of windows) texts.push(await hear(model, window, language));
  return { hasSpeech: true, text: texts.filter(Boolean).join(' ') };
}
