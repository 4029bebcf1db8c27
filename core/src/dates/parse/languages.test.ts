import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseQuickAdd } from './quick-add.ts';
import { moveDue, parseSchedule } from './schedule.ts';

/** Tuesday 5 January 2027, 10:00. */
const contextFor = (locale) => ({ now: Temporal.Instant.from('2027-01-05T10:00Z'), timeZone: 'UTC', locale });
const fieldsOf = (text, locale) => {
  const { spans, ...fields } = parseQuickAdd(text, contextFor(locale));
  return fields;
};

/** Each phrase, and the English that means the same. */
const phrases = {
  de: {
    'morgen um 9': 'tomorrow 9am',
    'morgen um 6 Uhr': 'tomorrow 6am',
    'morgen Abend um 8 Uhr': 'tomorrow 8pm',
    'morgen früh': 'tomorrow morning',
    'heute Abend': 'this evening',
    'heute Nachmittag um halb vier': 'today 3:30pm',
    'heute Mittag': 'today noon',
    'übermorgen um 14:30 Uhr': 'Thursday 14:30',
    'um 9 Uhr': 'tomorrow 9am',
    'um 7 Uhr abends': '7pm',
    'um viertel vor drei': '2:45pm',
    'am Freitag': 'Friday',
    'bis Freitag': 'Friday',
    Freitagabend: 'Friday evening',
    'Fr 15 Uhr': 'Friday 3pm',
    'nächsten Montag um 10.15 Uhr': 'next Monday 10:15am',
    'nächste Woche': 'next week',
    'nächste Woche Mittwoch': 'next Wednesday',
    'Mittwoch nächster Woche': 'next Wednesday',
    'am Wochenende': 'this weekend',
    'bis Ende des Monats': 'end of month',
    'Ende März': 'end of March',
    'am 3. März um 17 Uhr': 'March 3 5pm',
    'am dritten März 2029': 'March 3 2029',
    'am 3.4.': 'April 3',
    'bis zum 24.12.2027': 'December 24 2027',
    'am Montag, den 1. Februar': 'February 1',
    'am zwölften fünften': 'May 12',
    'am 15.': 'on the 15th',
    'Montag vor Ostern': 'Monday before Easter',
    'am Freitag nach dem 3. März': 'Friday after March 3',
    '2 Tage vor Weihnachten': 'December 23',
    'am letzten Freitag im Monat': 'January 29',
    'morgen um fünf vor halb drei': 'tomorrow 2:25pm',
    'in zwei Wochen': 'in 2 weeks',
    'in einer halben Stunde': 'in 30 minutes',
    'in 3 Werktagen': 'in 3 business days',
    'an Pfingstmontag': 'May 17',
    'vom 3. bis 7. März': 'March 3-7',
    'von Donnerstag bis Samstag': 'Thu-Sat',
    'nicht vor Freitag': 'not before Friday',
    'ab Montag': 'starting Monday',
    'morgen für 45 Minuten': 'tomorrow for 45 min',
    'morgen um 9, erinnere mich 20 Minuten vorher': 'tomorrow 9am remind me 20 minutes before',
    'täglich um 8': 'every day at 8am',
    'jeden Morgen': 'every morning',
    'jeden Montag und Freitag um 9 Uhr': 'every Monday and Friday 9am',
    'montags und donnerstags': 'every Monday and Thursday',
    'jeden zweiten Dienstag': 'every other Tuesday',
    'jeden zweiten Dienstag im Monat': 'every 2nd Tuesday',
    'jeden letzten Freitag': 'every last Friday',
    'jeden 2. und 4. Mittwoch': 'every 2nd and 4th Wednesday',
    'jeden Mo, Mi und Fr': 'every Mon, Wed and Fri',
    'morgen um 12 Uhr mittags': 'tomorrow noon',
    'nächstes Jahr im März': 'in March next year',
    'jede Woche': 'every week',
    'alle drei Monate': 'every 3 months',
    'alle 10 Tage nach Erledigung': 'every 10 days when done',
    werktags: 'every weekday',
    'am 1. jeden Monats': 'every month on the 1st',
    'jeden Monat am 15.': 'every month on the 15th',
    'jedes Jahr am 3. März': 'every March 3',
    'jeden Tag außer sonntags': 'every day except Sunday',
    'jeden Montag bis zum 30. Juni': 'every Monday until June 30',
    'jeden Sonntag von Mai bis August': 'every Sunday from May to August',
  },
  fr: {
    'le lundi avant Pâques': 'March 22',
    '2 jours avant Noël': 'December 23',
    'demain en huit': 'January 13',
    'lundi en quinze': 'January 25',
    'demain à 9h': 'tomorrow 9am',
    'demain 14h30': 'tomorrow 14:30',
    'demain matin': 'tomorrow morning',
    'demain soir à 8h': 'tomorrow 8pm',
    'demain à midi': 'tomorrow noon',
    'aujourd’hui à 17 heures': 'today 5pm',
    'après-demain': 'Thursday',
    'ce soir': 'this evening',
    'cet après-midi': 'this afternoon',
    'à 8h du soir': '8pm',
    'à trois heures et demie': '3:30pm',
    'à cinq heures moins le quart': '4:45pm',
    vendredi: 'Friday',
    'avant vendredi': 'Friday',
    'lundi prochain à 10h': 'next Monday 10am',
    'la semaine prochaine': 'next week',
    'mercredi de la semaine prochaine': 'next Wednesday',
    'le mois prochain': 'next month',
    'ce week-end': 'this weekend',
    'd’ici la fin du mois': 'end of month',
    'fin mars': 'end of March',
    'le 3 mars à 17h': 'March 3 5pm',
    'le 1er août 2029': 'August 1 2029',
    'le vingt-neuf mai': 'May 29',
    'lundi 1er février': 'February 1',
    'le 3/4': 'April 3',
    'le 15': 'on the 15th',
    'dans 3 jours': 'in 3 days',
    'dans une demi-heure': 'in 30 minutes',
    'dans quinze jours': 'in 2 weeks',
    'à Noël': 'December 25',
    'du 3 au 7 mars': 'March 3-7',
    'pas avant vendredi': 'not before Friday',
    'à partir de lundi': 'starting Monday',
    'demain pendant 45 minutes': 'tomorrow for 45 min',
    'tous les lundis': 'every Monday',
    'tous les lundis et jeudis à 9h': 'every Monday and Thursday 9am',
    'chaque jour à 8h': 'every day at 8am',
    'tous les matins': 'every morning',
    'toutes les deux semaines': 'every 2 weeks',
    'un mardi sur deux': 'every other Tuesday',
    'tous les mois': 'every month',
    'tous les ans le 3 mars': 'every March 3',
    'en semaine': 'every weekday',
    'le 1er de chaque mois': 'every month on the 1st',
    'tous les 15 du mois': 'every month on the 15th',
    'le premier lundi de chaque mois': 'every first Monday',
    'chaque dernier vendredi': 'every last Friday',
    'tous les jours sauf le dimanche': 'every day except Sunday',
    'tous les lundis jusqu’au 30 juin': 'every Monday until June 30',
  },
  es: {
    'el 3 de marzo a las 5': 'March 3 5pm',
    'mañana a las 9': 'tomorrow 9am',
    'manana a las nueve y media': 'tomorrow 9:30am',
    'mañana por la mañana': 'tomorrow morning',
    'mañana a las 8 de la noche': 'tomorrow 8pm',
    'mañana a las siete de la mañana': 'tomorrow 7am',
    'a las cinco y media mañana por la tarde': 'tomorrow 5:30pm',
    'pasado mañana': 'Thursday',
    'hoy a la una': 'today 1pm',
    'hoy a las 17:30': 'today 17:30',
    'hoy al mediodía': 'today noon',
    'esta tarde': 'this afternoon',
    'esta noche': 'tonight',
    'a las cinco menos cuarto': '4:45pm',
    'el viernes': 'Friday',
    'antes del viernes': 'Friday',
    'el viernes por la tarde': 'Friday afternoon',
    'el próximo lunes a las 10 a. m.': 'next Monday 10am',
    'el lunes que viene': 'next Monday',
    'la semana que viene': 'next week',
    'el próximo mes': 'next month',
    'este fin de semana': 'this weekend',
    'a fin de mes': 'end of month',
    'el primero de agosto de 2029': 'August 1 2029',
    'el lunes 1 de febrero': 'February 1',
    'el 3/4': 'April 3',
    'el día 15': 'on the 15th',
    'el lunes antes de Pascua': 'March 22',
    '2 días antes de Navidad': 'December 23',
    'el último viernes del mes': 'January 29',
    'de mañana en ocho': 'January 13',
    'mañana a un cuarto para las 3': 'tomorrow 2:45pm',
    'mañana a las diez para las 3': 'tomorrow 2:50pm',
    'del 3/8 al 14/8': 'August 3-14',
    'los viernes hasta finales de marzo': 'every Friday until March 31',
    'en 3 días': 'in 3 days',
    'dentro de media hora': 'in 30 minutes',
    'en Nochebuena': 'December 24',
    'del 3 al 7 de marzo': 'March 3-7',
    'no antes del viernes': 'not before Friday',
    'a partir del lunes': 'starting Monday',
    'mañana durante 45 minutos': 'tomorrow for 45 min',
    'todos los lunes': 'every Monday',
    'los martes y jueves a las 9': 'every Tuesday and Thursday 9am',
    'los sábados y domingos': 'every Saturday and Sunday',
    'todos los días a las 8': 'every day at 8am',
    'cada mañana': 'every morning',
    'cada dos semanas': 'every 2 weeks',
    'cada mes': 'every month',
    'de lunes a viernes': 'every weekday',
    'el 1 de cada mes': 'every month on the 1st',
    'el primer lunes de cada mes': 'every first Monday',
    'el último día de cada mes': 'every last day',
    'cada 3 de marzo': 'every March 3',
    'todos los días excepto los domingos': 'every day except Sunday',
    'cada lunes hasta el 30 de junio': 'every Monday until June 30',
  },
  pt: {
    'toda segunda terça': 'every 2nd Tuesday',
    'toda segunda e quarta às 9h': 'every Monday and Wednesday 9am',
    'amanhã às 6:30': 'tomorrow 6:30am',
  },
  nl: { 'elke laatste vrijdag': 'every last Friday', 'om de week': 'every other week', 'morgen om 9': 'tomorrow 9am' },
};

const titles = {
  de: [
    'Guten Morgen sagen',
    'Herrn Freitag anrufen',
    'Wöchentlichen Bericht lesen',
    'Montagsrunde vorbereiten',
    'Preis um 10 Prozent senken',
    'Geschenk zum 18. Geburtstag',
    'Am 3. Tag lüften',
    'Kuchen für 12 Personen',
    'Um eine Antwort bitten',
    'Alle Fenster putzen',
    'Eine Uhr kaufen',
    'Bericht vom 3. März lesen',
    'Fegen jeden Montag außer an Feiertagen',
    'Tablette zweimal täglich',
    'Trinken alle 2 Stunden',
    'Preis um 5 erhöhen',
    'Heizung um 2 Stufen runter',
    'Abgabe Mittwoch KW 12',
  ],
  fr: [
    'Rapport mensuel',
    'Appeler le 15',
    'Visiter le 3 pièces',
    'Acheter du pain de mie',
    'Réserver le repas du soir',
    'Gâteau pour 12 personnes',
    'Appeler Sam',
    'Acheter un Mars',
    'Réunion de 2h',
    'Envoyer le compte rendu du 3 janvier',
    'Aller rue du 8 mai',
    'Rendu mercredi semaine 12',
    'Balayer tous les lundis sauf les jours fériés',
  ],
  es: [
    'Llamar a Domingo',
    'Llamar a Julio',
    'Escribir a las 3 empresas',
    'Informe mensual',
    'Comprar el periódico de la mañana',
    'Ir al mar',
    'Enviar el acta del 3 de enero',
    'Ir a la calle 5 de mayo',
    'Tarta para 12 personas',
    'Barrer cada lunes excepto festivos',
  ],
};

describe.each(Object.entries(phrases))('%s', (locale, pairs) => {
  test.each(Object.entries(pairs))('"%s" is "%s"', (words, english) => {
    const expected = fieldsOf(`Xyz ${english}`, 'en-US');
    expect(expected.title).toBe('Xyz');
    expect(fieldsOf(`Xyz ${words}`, locale)).toEqual(expected);
    expect(fieldsOf(`Xyz ${english}`, locale)).toEqual(expected);
  });

  test('any mix of its words gives spans that are in order and quote the text', () => {
    const word = fc.constantFrom(...Object.keys(pairs).flatMap((words) => [words, ...words.split(' ')]));
    fc.assert(
      fc.property(fc.array(word, { maxLength: 6 }), (words) => {
        const text = words.join(' ');
        const { spans } = parseQuickAdd(text, contextFor(locale));
        for (const [index, span] of spans.entries()) {
          expect(span.start).toBeGreaterThanOrEqual(spans[index - 1]?.end ?? 0);
          expect(span.text).toBe(text.slice(span.start, span.end));
        }
      }),
      { seed: 21, numRuns: 100 },
    );
  });
});

test.each(Object.entries(titles).flatMap(([locale, all]) => all.map((title) => [title, locale])))(
  '"%s" is all title',
  (title, locale) => {
    expect(fieldsOf(title, locale)).toMatchObject({ title, due: null, repeat: null });
  },
);

test.each([
  ['de-AT', 'Am 15. Miete zahlen p1', { title: 'Miete zahlen', due: '2027-01-15', priority: 'High' }],
  ['de-DE', 'Morgen um 9 Zahnarzt #Haus', { title: 'Zahnarzt', due: '2027-01-06T09:00:00.000Z', project: 'Haus' }],
  ['de-DE', 'Freitag 3 Äpfel kaufen', { title: '3 Äpfel kaufen', due: '2027-01-08' }],
  ['de-DE', 'Steuer p1 morgen', { title: 'Steuer', due: '2027-01-06', priority: 'High' }],
  ['de-DE', 'Morgen Anna um 9 anrufen', { title: 'Anna anrufen', due: '2027-01-06T09:00:00.000Z' }],
  ['de-DE', 'Zahnarzt morgen 5pm', { title: 'Zahnarzt', due: '2027-01-06T17:00:00.000Z' }],
  ['fr-FR', 'Courir 2h demain', { title: 'Courir 2h', due: '2027-01-06' }],
  ['fr-CA', 'Payer le 3/4 la facture', { title: 'Payer la facture', due: '2027-04-03' }],
  ['es-MX', 'Mañana comprar 2 panes', { title: 'comprar 2 panes', due: '2027-01-06' }],
  ['en-US', 'Zahnarzt morgen', { title: 'Zahnarzt morgen', due: null }],
])('in %s, "%s" is read', (locale, text, fields) => {
  expect(fieldsOf(text, locale)).toMatchObject(fields);
});

test('a phrase alone is read, and moves a date', () => {
  expect(parseSchedule('tous les lundis', contextFor('fr'))?.repeat).toBe('FREQ=WEEKLY;BYDAY=MO');
  expect(moveDue('2027-02-01T09:00:00.000Z', 'Freitag', contextFor('de'))).toBe('2027-01-08T09:00:00.000Z');
  expect(moveDue('2027-02-01', 'dos días más tarde', contextFor('es'))).toBe('2027-02-03');
});
