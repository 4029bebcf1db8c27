// Todoist exports a date as it was typed. Word by word, these languages come close enough to English to be read.

/** For each English word, a pattern for the words that mean it. Earlier ones are replaced first. */
const vocabularies: Record<string, Record<string, string>> = {
  de: {
    'every morning': 'jeden morgen',
    every: 'jede[nrs]?|alle',
    'every day': 'täglich',
    'every week': 'wöchentlich',
    'every month': 'monatlich',
    'every year': 'jährlich',
    'of the month': 'des monats|im monat',
    workday: 'werktag|arbeitstag|wochentag',
    weekend: 'wochenende',
    day: 'tage?n?',
    week: 'wochen?',
    month: 'monate?n?',
    quarter: 'quartal',
    year: 'jahre?n?',
    first: 'erste[nrs]?',
    other: 'zweite[nrs]?(?!.* of the month)',
    second: 'zweite[nrs]?',
    third: 'dritte[nrs]?',
    last: 'letzte[nrs]?',
    two: 'zwei',
    three: 'drei',
    today: 'heute',
    tomorrow: 'morgen',
    and: 'und',
    on: 'am',
    at: 'um',
    starting: 'ab',
    until: 'bis(?: zum)?',
    '': 'uhr',
  },
  fr: {
    every: 'tou(?:te)?s les|chaque',
    'every day': 'quotidien(?:nement)?',
    'every week': 'hebdomadaire',
    'every month': 'mensuel(?:lement)?',
    'every year': 'annuel(?:lement)?',
    'of the month': 'du mois',
    workday: 'jours? (?:ouvr(?:able|é)s?|de (?:la )?semaine)',
    weekend: 'week-ends?',
    day: 'jours?',
    week: 'semaines?',
    month: 'mois',
    quarter: 'trimestres?',
    year: 'ans?|années?',
    first: 'premiers?|1er',
    last: 'derniers?',
    two: 'deux',
    three: 'trois',
    today: "aujourd['’]hui",
    tomorrow: 'demain',
    and: 'et',
    starting: 'à partir d[eu]',
    until: "jusqu['’](?:au|à)",
    on: 'le',
    at: 'à',
  },
  es: {
    'every morning': 'cada mañana',
    every: 'cada|tod[oa]s l[oa]s',
    'every day': 'diariamente|a diario',
    'every week': 'semanal(?:mente)?',
    'every month': 'mensual(?:mente)?',
    'every year': 'anual(?:mente)?',
    'of the month': 'del? (?:every )?mes',
    workday: 'días? (?:laborables?|laborales|laboral|hábil(?:es)?)',
    weekend: 'fin(?:es)? de semana',
    day: 'd[ií]as?',
    week: 'semanas?',
    month: 'mes(?:es)?',
    quarter: 'trimestres?',
    year: 'años?',
    first: 'primero?',
    last: 'último',
    two: 'dos',
    three: 'tres',
    today: 'hoy',
    tomorrow: 'mañana',
    and: 'y',
    starting: 'desde(?: el)?|a partir del?',
    until: 'hasta(?: el)?',
    at: 'a las?',
    on: 'el|los',
    of: 'de',
  },
  pt: {
    every: '(?:a )?cada|tod[oa]s(?: [oa]s)?|tod[oa]',
    'every day': 'diariamente',
    'every week': 'semanalmente',
    'every month': 'mensalmente',
    'every year': 'anualmente',
    'of the month': 'do mês',
    workday: 'dias? (?:útil|úteis)',
    weekend: 'fi(?:m|ns) de semana',
    day: 'dias?(?! \\d)',
    week: 'semanas?',
    month: 'm[êe]s(?:es)?',
    quarter: 'trimestres?',
    year: 'anos?',
    first: 'primeir[oa]',
    last: 'últim[oa]',
    two: 'dois|duas',
    three: 'três',
    today: 'hoje',
    tomorrow: 'amanhã',
    and: 'e',
    starting: 'a partir de|começando(?: em)?',
    until: 'até',
    at: '[àa]s',
    on: 'n[oa]s?',
    of: 'de',
    '': 'dia',
  },
  nl: {
    every: 'elke?|iedere?',
    'every other': 'om de(?= \\D)',
    'every day': 'dagelijks',
    'every week': 'wekelijks',
    'every month': 'maandelijks',
    'every year': 'jaarlijks',
    'of the month': 'van de maand',
    workday: 'werkdag|weekdag',
    day: 'dag(?:en)?',
    week: 'weken',
    month: 'maand(?:en)?',
    quarter: 'kwartaal',
    year: 'jaar|jaren',
    first: 'eerste',
    last: 'laatste',
    two: 'twee',
    three: 'drie',
    today: 'vandaag',
    tomorrow: 'morgen',
    and: 'en',
    on: 'op',
    at: 'om',
    starting: 'vanaf',
    until: 'tot',
    '': 'uur',
  },
};

type Replacement = [pattern: RegExp, english: string];

/** Weekdays come before months, since "mar" is Tuesday too. Beside a number it is read as a date before it gets here. */
function calendarWords(language: string): [string, string][] {
  const namesOf = (options: Intl.DateTimeFormatOptions, time: number): [string, string] => {
    const name = (locale: string): string => new Date(time).toLocaleDateString(locale, { ...options, timeZone: 'UTC' });
    return [name('en').toLowerCase(), `${name(language).replace(/\.$/, '').replace('-feira', 's?(?:[- ]feira)?')}s?`];
  };
  return (['long', 'short'] as const).flatMap((style) => [
    ...Array.from({ length: 7 }, (_, day) => namesOf({ weekday: style }, Date.UTC(2000, 0, day + 1))),
    ...Array.from({ length: 12 }, (_, month) => namesOf({ month: style }, Date.UTC(2000, month))),
  ]);
}

const replacements = new Map<string, Replacement[]>();

/** The text with its words of that language in English. Other words stay, so that it is then not understood. */
export function toEnglish(text: string, language: string): string {
  if (!Object.hasOwn(vocabularies, language)) return text;
  const words = replacements.getOrInsertComputed(language, () =>
    [...calendarWords(language), ...Object.entries(vocabularies[language] ?? {})].map(([english, pattern]) => [
      new RegExp(`(?<![\\p{L}-])(?:${pattern})(?![\\p{L}-])`, 'giu'),
      english,
    ]),
  );
  return words
    .reduce((partly, [pattern, english]) => partly.replaceAll(pattern, english), text)
    .replaceAll(/\b(\d\d?)(?:\.|e|º)(?= |,|$)/g, '$1th')
    .replaceAll(/ +/g, ' ')
    .trim()
    .replace(/\b(\d\d?)(?= of the month)|(?<=^every )\d\d?$/, '$&th')
    .replace(
      /\bat (\d\d?)(?:[:h.](\d\d)?)?$/,
      (_, hour: string, minute = '00') => `at ${hour.padStart(2, '0')}:${minute}`,
    );
}
