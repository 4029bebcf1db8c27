import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import { type Message, msg } from '../../../core/src/i18n/message.ts';

interface DecodeOptions {
  locale: string;
  /** Called when the encoding is a guess. */
  warn(reason: Message): void;
}

const western = 'windows-1252';
const detectable = /^(windows-125[1356]|Shift_JIS|EUC-(JP|KR)|GB18030|Big5)$/;
const utf8SequenceOrByte = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** What Windows saves in where the language is not a Western one. */
const codePages: Record<string, readonly string[]> = {
  'windows-1250': ['cs', 'hr', 'hu', 'pl', 'ro', 'sk', 'sl'],
  'windows-1251': ['be', 'bg', 'mk', 'ru', 'uk'],
  'windows-1253': ['el'],
  'windows-1254': ['tr'],
  shift_jis: ['ja'],
  gb18030: ['zh'],
  'euc-kr': ['ko'],
};

function utf16Kind(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 512);
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > start.length / 4) return 'utf-16le';
  return zeros(0) > start.length / 4 ? 'utf-16be' : undefined;
}

export function occurrences(text: string, pattern: RegExp): number {
  return text.matchAll(pattern).reduce((count) => count + 1, 0);
}

/** Western text has its accents one at a time, too few to detect; other scripts fill whole words. */
function likelyCodePage(bytewise: string, locale: string): string {
  const { language } = new Intl.Locale(locale);
  const local = Object.keys(codePages).find((name) => codePages[name]?.includes(language));
  const words = bytewise.slice(0, 1_000_000).match(/(?:[\x80-\xff][\x40-\x7e]?)+/g) ?? [];
  const isOtherScript = words.filter((word) => word.length >= 4).length > words.length / 3;
  if (local || !isOtherScript) return local ?? western;
  const guesses = analyse(Buffer.from(words.slice(0, 2000).join(' '), 'latin1'));
  return guesses.find(({ name, confidence }) => confidence >= 20 && detectable.test(name))?.name ?? western;
}

function decodeLegacy(bytes: Buffer, { locale, warn }: DecodeOptions): string {
  const bytewise = bytes.toString('latin1');
  // iCalendar folds lines by bytes, which may split a character.
  const unfolded = /^BEGIN:VCALENDAR/i.test(bytewise) && Buffer.from(bytewise.replaceAll(/\r?\n[ \t]/g, ''), 'latin1');
  if (unfolded && isUtf8(unfolded)) return unfolded.toString();

  const asUtf8 = new TextDecoder().decode(bytes);
  if (occurrences(asUtf8, /[^\p{ASCII}\uFFFD]/gu) > 2 * occurrences(asUtf8, /\uFFFD/g)) {
    warn(msg('Some bytes are not UTF-8 like the rest, so for those {encoding} was a guess.', { encoding: western }));
    const stray = new TextDecoder(western);
    return bytewise.replaceAll(utf8SequenceOrByte, (found) => {
      const sequence = Buffer.from(found, 'latin1');
      return isUtf8(sequence) ? sequence.toString() : stray.decode(sequence);
    });
  }
  const encoding = likelyCodePage(bytewise, locale);
  warn(msg('The file is not UTF-8, so {encoding} was a guess. If letters look wrong, save it as UTF-8.', { encoding }));
  return new TextDecoder(encoding).decode(bytes);
}

/** Decodes UTF-8 and UTF-16, and guesses at older encodings. */
export function decodeAny(bytes: Buffer, options: DecodeOptions): string {
  const utf16 = utf16Kind(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  return isUtf8(bytes) ? new TextDecoder().decode(bytes) : decodeLegacy(bytes, options);
}
