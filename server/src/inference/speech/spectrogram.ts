import { sampleRate } from './audio.ts';
import { windowSamples } from './windows.ts';

// These sizes are fixed by how Whisper was trained.
const frameLength = 400;
const hop = 160;
const bins = frameLength / 2 + 1;
export const bands = 80;
export const frames = windowSamples / hop;

/** Slaney's mel scale: linear up to 1 kHz, and logarithmic above. */
function hertzOf(mel: number): number {
  return mel < 15 ? (200 * mel) / 3 : 1000 * 6.4 ** ((mel - 15) / 27);
}

const highestMel = 15 + (27 * Math.log(sampleRate / 2 / 1000)) / Math.log(6.4);

/** For each band, a triangle over the frequency bins, of equal area. */
const filters = Array.from({ length: bands }, (_, band) => {
  const [low = 0, middle = 0, high = 0] = [0, 1, 2].map((step) => hertzOf(((band + step) * highestMel) / (bands + 1)));
  return Float32Array.from({ length: bins }, (_, bin) => {
    const hertz = (bin * sampleRate) / frameLength;
    return (Math.max(0, Math.min((hertz - low) / (middle - low), (high - hertz) / (high - middle))) * 2) / (high - low);
  });
});

/** A plain Fourier transform with a Hann window: the FFT libraries take only lengths that are powers of two. */
function waves(wave: (angle: number) => number): Float32Array[] {
  const turn = (2 * Math.PI) / frameLength;
  return Array.from({ length: bins }, (_, bin) =>
    Float32Array.from({ length: frameLength }, (_, at) => (wave(turn * bin * at) * (1 - Math.cos(turn * at))) / 2),
  );
}

const [cosines, sines] = [waves(Math.cos), waves(Math.sin)];

function dot(first: Float32Array, second: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += (first[at] as number) * (second[at] as number);
  return sum;
}

/** Whisper's input for up to 30 seconds: the loudness of each band in each frame, band by band. */
export function logMelSpectrogram(samples: Float32Array): Float32Array {
  const padded = new Float32Array(windowSamples + frameLength);
  padded.set(samples, frameLength / 2);
  const levels = new Float32Array(bands * frames).fill(-10);
  for (let frame = 0; frame < frames && frame * hop < samples.length + frameLength; frame++) {
    const part = padded.subarray(frame * hop, frame * hop + frameLength);
    const power = Float32Array.from(
      cosines,
      (cosine, bin) => dot(part, cosine) ** 2 + dot(part, sines[bin] as Float32Array) ** 2,
    );
    for (const [band, filter] of filters.entries())
      levels[band * frames + frame] = Math.log10(Math.max(dot(power, filter), 1e-10));
  }
  const loudest = levels.reduce((highest, level) => Math.max(highest, level));
  return levels.map((level) => (Math.max(level, loudest - 8) + 4) / 4);
}
