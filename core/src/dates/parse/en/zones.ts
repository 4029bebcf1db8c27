import { type Clues, type Matcher, matcher } from '../clues.ts';

/** People write "EST" all year, so a name stands for its region's clock and not for one offset. */
const regions: Record<string, string> = {
  'e[sd]?t|eastern': 'America/New_York',
  'c[sd]?t|central': 'America/Chicago',
  'm[sd]?t|mountain': 'America/Denver',
  'p[sd]?t|pacific': 'America/Los_Angeles',
  'ak[sd]t|alaska': 'America/Anchorage',
  'hst|hawaii': 'Pacific/Honolulu',
  brt: 'America/Sao_Paulo',
  'utc|gmt|zulu': 'UTC',
  'bst|uk|british': 'Europe/London',
  'ces?t|mes?z|central european|german': 'Europe/Berlin',
  'ees?t|eastern european': 'Europe/Athens',
  msk: 'Europe/Moscow',
  sast: 'Africa/Johannesburg',
  'ist|india|delhi|mumbai': 'Asia/Kolkata',
  sgt: 'Asia/Singapore',
  hkt: 'Asia/Hong_Kong',
  'china|beijing': 'Asia/Shanghai',
  'jst|japan': 'Asia/Tokyo',
  'kst|korea': 'Asia/Seoul',
  awst: 'Australia/Perth',
  'ae[sd]?t': 'Australia/Sydney',
  'nz[sd]?t': 'Pacific/Auckland',
};

/** Finds "new york" or "europe/london". */
function zoneNamed(name: string): string | undefined {
  const ending = `/${name.replaceAll(' ', '_')}`;
  return Intl.supportedValuesOf('timeZone').find((zone) => `/${zone.toLowerCase()}`.endsWith(ending));
}

function fromOffset([sign, hours = '', minutes]: string[]): string | undefined {
  return Number(hours) <= 14 ? `${sign}${hours.padStart(2, '0')}:${minutes || '00'}` : undefined;
}

function afterTime(
  confidence: Matcher['confidence'],
  pattern: string,
  read: (groups: string[]) => string | undefined,
): Matcher {
  return matcher(confidence, pattern, (groups, { before }): Clues | null => {
    const timeZone = before.time && read(groups);
    return timeZone ? { timeZone } : null;
  });
}

export const zones: Matcher[] = [
  ...Object.entries(regions).flatMap(([names, zone]) => [
    // "PT" and "central" have other meanings, so they count only at the end of a clause.
    afterTime(
      'final',
      `(?<!\\b(?:at|in|on|of|from) )(?=\\w\\w\\b|eastern|central|mountain|pacific)(?:${names})`,
      () => zone,
    ),
    afterTime('sure', `(?=\\w{2,3}[tzck]\\b)(?:${names})|(?:${names})(?: standard| daylight)? time`, () => zone),
  ]),
  afterTime('sure', '(?:utc|gmt) ?([+-])(\\d\\d?)(?::?([0-5]\\d))?', fromOffset),
  afterTime('sure', '([a-z]+(?:/[a-z_]+){1,2})|([a-z]+(?: [a-z]+)?) time', (names) => zoneNamed(names.join(''))),
];
