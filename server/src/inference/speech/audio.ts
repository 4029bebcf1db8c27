import { AudioSampleSink, BufferSource, EncodedPacketSink, Input, type InputAudioTrack, WAVE, WEBM } from 'mediabunny';
import { OpusDecoder } from 'opus-decoder';
import { limits } from '../../../../core/src/api/limits.ts';

/** What Whisper was trained on. */
export const sampleRate = 16_000;

const maxSeconds = limits.recordingSeconds + 1;

export type Decoded = Float32Array | 'unreadable' | 'tooLong';

/** Collects samples of any rate as one channel at ours, each the mean of those that fall on it. */
class Downmix {
  readonly #sums = new Float32Array(maxSeconds * sampleRate);
  readonly #counts = new Uint16Array(maxSeconds * sampleRate);
  #seconds = 0;

  /** False once the recording is too long. */
  add(channels: Float32Array[], rate: number): boolean {
    const start = this.#seconds * sampleRate;
    this.#seconds += (channels[0]?.length ?? 0) / rate;
    if (this.#seconds >= maxSeconds) return false;
    for (const channel of channels) {
      for (const [index, value] of channel.entries()) {
        const at = Math.floor(start + (index * sampleRate) / rate + 1e-6);
        this.#sums[at] = (this.#sums[at] ?? 0) + value;
        this.#counts[at] = (this.#counts[at] ?? 0) + 1;
      }
    }
    return true;
  }

  samples(): Float32Array {
    let last = 0;
    // A slower recording leaves gaps, which repeat the sample before.
    return this.#sums.slice(0, Math.floor(this.#seconds * sampleRate)).map((sum, at) => {
      last = this.#counts[at] ? sum / this.#counts[at] : last;
      return last;
    });
  }
}

async function* opusParts(track: InputAudioTrack): AsyncGenerator<[Float32Array[], number]> {
  const decoder = new OpusDecoder({ sampleRate, channels: Math.min(track.numberOfChannels, 2) });
  await decoder.ready;
  try {
    for await (const packet of new EncodedPacketSink(track).packets())
      yield [decoder.decodeFrame(packet.data).channelData, sampleRate];
  } finally {
    decoder.free();
  }
}

async function* pcmParts(track: InputAudioTrack): AsyncGenerator<[Float32Array[], number]> {
  for await (using sample of new AudioSampleSink(track).samples()) {
    const channels = Array.from({ length: sample.numberOfChannels }, (_, planeIndex) => {
      const channel = new Float32Array(sample.numberOfFrames);
      sample.copyTo(channel, { planeIndex, format: 'f32-planar' });
      return channel;
    });
    yield [channels, sample.sampleRate];
  }
}

/** Reads WAV, or Opus in WebM. */
export async function decode(bytes: Uint8Array): Promise<Decoded> {
  try {
    using input = new Input({ source: new BufferSource(bytes), formats: [WAVE, WEBM] });
    const track = await input.getPrimaryAudioTrack();
    if (!track) return 'unreadable';
    const downmix = new Downmix();
    for await (const [channels, rate] of track.codec === 'opus' ? opusParts(track) : pcmParts(track)) {
      if (!downmix.add(channels, rate)) return 'tooLong';
    }
    return downmix.samples();
  } catch {
    return 'unreadable';
  }
}
