/** One byte for each dimension, scaled so that the largest is 127. The scale does not matter to a cosine. */
export function quantize(vector: Float32Array): Buffer {
  const largest = vector.reduce((max, value) => Math.max(max, Math.abs(value)), Number.MIN_VALUE);
  return Buffer.from(Int8Array.from(vector, (value) => Math.round((127 * value) / largest)).buffer);
}

/** A PostgreSQL bit string. The fewer bits two of them differ in, the closer their vectors tend to be. */
export function signBits(vector: Float32Array): string {
  return Array.from(vector, (value) => (value > 0 ? '1' : '0')).join('');
}

export function cosine(vector: Float32Array, quantized: Buffer): number {
  const other = new Int8Array(quantized.buffer, quantized.byteOffset, quantized.length);
  let [product, squares, otherSquares] = [0, 0, 0];
  for (let at = 0; at < vector.length; at++) {
    const a = vector[at] ?? 0;
    const b = other[at] ?? 0;
    product += a * b;
    squares += a * a;
    otherSquares += b * b;
  }
  return product / Math.sqrt(squares * otherSquares) || 0;
}
