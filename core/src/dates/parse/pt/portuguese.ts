// The dates and repeats that Todoist's exports hold.
import { type Language, months, numbers, weekdays } from '../language.ts';

export const portuguese: Language = {
  dayName: weekdays('segunda|seg, terça|ter, quarta|qua, quinta|qui, sexta|sex, sábado|sáb, domingo|dom'),
  weekday: { '{dayName}s?([- ]feiras?)?': '$1' },
  month: months(`janeiro|jan, fevereiro|fev, março|mar, abril|abr, maio?, junho|jun, julho|jul, agosto|ago,
    setembro|set, outubro|out, novembro|nov, dezembro|dez`),
  number: { '{digits}': '$1', ...numbers('uma?, dois|duas, três, quatro, cinco, seis, sete, oito, nove, dez') },
  position: {
    'primeir[oa]': 'first',
    'segund[oa]': 'second',
    'terceir[oa]': 'third',
    'quart[oa]': 'fourth',
    'últim[oa]': 'last',
    '{dayDigits}[ºª]': '$1th',
  },
  date: { '(dia )?{dayDigits} (de )?{month}( (de )?{year})?': '$2 $1 $3' },
  unit: { 'dias?': 'days', 'semanas?': 'weeks', 'mês|meses': 'months', 'trimestres?': 'quarters', 'anos?': 'years' },
  every: { '((a )?cada|tod[oa])!': 'every!', '(a )?cada|tod[oa]s( [oa]s)?|tod[oa]': 'every' },

  links: { 'n[oa]s?|em': 'on', e: 'and', 'a partir de|começando( em)?': 'starting', até: 'until' },

  phrases: {
    hoje: 'today',
    amanhã: 'tomorrow',
    'depois de amanhã': 'overmorrow',
    // "Segunda" is also "second", and "ter" is a verb.
    '(?<=(^|(n[oa]s?|e|até|de|,) )){weekday}(?= e | às |{clauseEnd})|(?=\\S+[- ]feira|sábado|domingo){weekday}': '$1$3',
    'próxim[oa] {weekday}': 'next $1',
    '(na )?próxima semana': 'next week',
    '{date}': '$1',
    'no dia {dayDigits}(?! de)': 'on the $1th',
    '(em|daqui a) {number} {unit}': 'in $1 $2',
    '(às|à) {hourDigits}[:h]{minuteDigits}': 'at $1:$2 hrs',
    '(às|à) {hourDigits}( ?h| horas?|(?={clauseEnd}))': 'at $1:00 hrs',
    '{every}( {number})? {unit}': '$1 $2 $3',
    '{every} ({weekday}|{date})': '$1 $2$3',
    '{every} dias? (útil|úteis)': '$1 weekday',
    '{every} fi(m|ns) de semana': '$1 weekend',
    '{every} manhãs?': '$1 morning',
    '{every} noites?': '$1 night',
    '{every} (dia )?{dayDigits}( do mês|(?= às |{clauseEnd}))': '$1 $2th',
    '{every} {position} {weekday}( do mês)?': '$1 $2 $3',
    '{every} {position} dia( do mês)?': '$1 $2 day of the month',
    diariamente: 'every day',
    semanalmente: 'every week',
    mensalmente: 'every month',
    anualmente: 'every year',
  },
};
