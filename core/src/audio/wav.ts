const headerBytes = 44;

/** One channel as a WAV file of 16-bit samples. */
export function toWav(samples: Float32Array, rate: number): ArrayBuffer {
  const dataBytes = 2 * samples.length;
  const view = new DataView(new ArrayBuffer(headerBytes + dataBytes));
  const tags = { 0: 'RIFF', 8: 'WAVEfmt ', 36: 'data' };
  // At 20 are the format (PCM) and the channels, and at 32 the bytes and the bits of a sample, two to a number.
  const numbers = { 4: 36 + dataBytes, 16: 16, 20: 0x1_0001, 24: rate, 28: 2 * rate, 32: 0x10_0002, 40: dataBytes };
  for (const [at, tag] of Object.entries(tags))
    for (const [index, letter] of [...tag].entries()) view.setUint8(Number(at) + index, letter.charCodeAt(0));
  for (const [at, number] of Object.entries(numbers)) view.setUint32(Number(at), number, true);
  for (const [index, sample] of samples.entries())
    view.setInt16(headerBytes + 2 * index, Math.max(-1, Math.min(1, sample)) * 0x7fff, true);
  return view.buffer;
}
