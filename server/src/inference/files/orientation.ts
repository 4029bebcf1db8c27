import { crc32 } from 'node:zlib';

/** Exif's codes for a quarter turn either way, and for a half turn. */
export const turns = [6, 8, 3];

const pngHeaderBytes = 33;

/** Big-endian, since tesseract.js ignores the little-endian Exif that many phones write. */
function exifOf(orientation: number): Buffer {
  const [header, tag] = [Buffer.from('4d4d002a000000080001', 'hex'), Buffer.from('0112000300000001', 'hex')];
  return Buffer.concat([header, tag, Buffer.of(0, orientation), Buffer.alloc(6)]);
}

/** A JPEG or PNG that says it is to be turned. Undefined for other formats. */
export function withOrientation(picture: Buffer, orientation: number): Buffer | undefined {
  const exif = exifOf(orientation);
  if (picture.toString('hex', 0, 2) === 'ffd8') {
    const data = Buffer.concat([Buffer.from('Exif\0\0'), exif]);
    return Buffer.concat([
      picture.subarray(0, 2),
      Buffer.of(0xff, 0xe1, 0, data.length + 2),
      data,
      picture.subarray(2),
    ]);
  }
  if (picture.toString('latin1', 1, 4) !== 'PNG') return undefined;
  const chunk = Buffer.concat([Buffer.of(0, 0, 0, exif.length), Buffer.from('eXIf'), exif, Buffer.alloc(4)]);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return Buffer.concat([picture.subarray(0, pngHeaderBytes), chunk, picture.subarray(pngHeaderBytes)]);
}
