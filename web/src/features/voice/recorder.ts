import { toWav } from '../../../../core/src/audio/wav.ts';

const opus = 'audio/webm;codecs=opus';
const wavRate = 16_000;

export interface Recorder {
  /** How loud it is now, from 0 to 1. */
  level(): number;
  /** Gives the recording as WebM with Opus or as WAV, which is all that the server takes. */
  finish(): Promise<Blob>;
}

async function asWav(recording: Blob): Promise<Blob> {
  const audio = await new OfflineAudioContext(1, 1, wavRate).decodeAudioData(await recording.arrayBuffer());
  return new Blob([toWav(audio.getChannelData(0), wavRate)], { type: 'audio/wav' });
}

/** Opens the microphone, until the recording is finished or `signal` aborts. */
export async function startRecording(signal: AbortSignal): Promise<Recorder> {
  const stream = await navigator.mediaDevices.getUserMedia({ audio: true });
  const context = new AudioContext();
  function release(): void {
    for (const track of stream.getTracks()) track.stop();
    if (context.state !== 'closed') context.close().catch(() => {});
  }
  // It may have been cancelled while the browser asked for permission.
  if (signal.aborted) release();
  signal.throwIfAborted();
  signal.addEventListener('abort', release);

  const analyser = new AnalyserNode(context);
  context.createMediaStreamSource(stream).connect(analyser);
  const wave = new Float32Array(analyser.fftSize);
  const hasOpus = MediaRecorder.isTypeSupported(opus);
  const recorder = new MediaRecorder(stream, hasOpus ? { mimeType: opus, audioBitsPerSecond: 32_000 } : {});
  const recorded = new Promise<Blob>((resolve) =>
    recorder.addEventListener('dataavailable', ({ data }) => resolve(data)),
  );
  recorder.start();
  return {
    level() {
      analyser.getFloatTimeDomainData(wave);
      return Math.min(1, 2 * Math.max(...wave));
    },
    async finish() {
      recorder.stop();
      const recording = await recorded;
      release();
      return hasOpus ? recording : asWav(recording);
    },
  };
}
