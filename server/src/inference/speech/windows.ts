import { sampleRate } from './audio.ts';

/** Whisper hears 30 seconds at a time. */
export const windowSamples = 30 * sampleRate;

const frameSamples = sampleRate / 20;
const framesToLookBack = 100;
/** About -46 dB. */
const quietest = 0.005;
const minLoudFrames = 3;

function loudnessByFrame(samples: Float32Array): number[] {
  return Array.from({ length: Math.floor(samples.length / frameSamples) }, (_, index) => {
    const frame = samples.subarray(index * frameSamples, (index + 1) * frameSamples);
    return Math.sqrt(frame.reduce((sum, value) => sum + value * value, 0) / frameSamples);
  });
}

/** Speech rises and falls, unlike silence, a hum or a hiss, for which Whisper would make words up. */
function hasSpeech(samples: Float32Array): boolean {
  const levels = loudnessByFrame(samples).sort((a, b) => a - b);
  const threshold = Math.max(quietest, 1.5 * (levels[Math.floor(levels.length / 20)] ?? 0));
  return levels.filter((level) => level > threshold).length >= minLoudFrames;
}

/** The parts of a recording that hold speech. A long one is cut at its quietest moments, so that no word is split. */
export function spokenWindows(samples: Float32Array): Float32Array[] {
  const windows: Float32Array[] = [];
  let rest = samples;
  while (rest.length > windowSamples) {
    const from = windowSamples - framesToLookBack * frameSamples;
    const levels = loudnessByFrame(rest.subarray(from, windowSamples));
    const cut = from + levels.lastIndexOf(Math.min(...levels)) * frameSamples;
    windows.push(rest.subarray(0, cut));
    rest = rest.subarray(cut);
  }
  return [...windows, rest].filter(hasSpeech);
}
