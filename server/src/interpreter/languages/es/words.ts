import type { Part } from '../language.ts';
import { before, notAfter, phrase, unless, word, wordEnd, wordList } from '../notation.ts';

export const the = phrase`el|la|los|las|mi[s]|nuestr(o|a)[s]`;
export const reminder = phrase`recordatorio[s]|aviso[s]|notificaci(ón|ones)|alerta[s]`;
export const taskNoun = phrase`tarea[s]|recordatorio[s]|quehaceres|cosas (por|que|para) hacer`;
export const looseTaskNoun = phrase`${taskNoun}|elemento[s]|artículo[s]|aviso[s]|nota[s]`;
export const list = phrase`[(${the}|una|esta) ]lista[s]${unless(' de (?:reproducci[oó]n|m[uú]sica|canciones|contactos|favorit\\w+)')}[ de (cosas (por|que|para) hacer|tareas pendientes|[la ]${word})| del ${word}]|(mis|las) (tareas|recordatorios|pendientes)`;
export const done = phrase`(hech|completad|terminad|acabad|finalizad|list|resuelt|realizad|complet)(o|a)[s]`;
export const priorityLevel = phrase`alta|máxima|baja|media|normal|(urgente|importante)[s]|prioritari(o|a)[s]`;
export const show = phrase`(muéstra|mostrar|muestre|enséña[r]|dí|decir|dá|dar|lée[r]|abre|abrir|ver|enumera|infórma|revisa[r]|comprueba|comprobar|consulta[r])[ ][me]|lista[r]${before(' (?:mis|las|todas)')}`;

const numbers = 'un[oa]? dos tres cuatro cinco seis siete ocho nueve diez once doce'.split(' ');
const largeNumbers = { 15: 'quince', 20: 'veinte', 30: 'treinta' };
const number = phrase`${'\\d+(?:[.,]\\d+)?'}|${Object.values(largeNumbers).join('|')}|${numbers.join('|')}`;
const units = {
  minute: phrase`min[uto][s]`,
  hour: phrase`hora[s]`,
  day: phrase`día[s]`,
  week: phrase`semana[s]`,
  month: phrase`mes[es]`,
  year: phrase`año[s]`,
};
const half = 'media';
export const length = phrase`(${half}|${number}) (${Object.values(units).join('|')})`;

const exceptWords = phrase`excepto|salvo|menos${unless(' (?:cuarto|cinco|diez|veinte|veinticinco|\\d+)')}|a excepción de|pero no`;
const noun = phrase`${looseTaskNoun}|línea`;

export const words: Part<'words'> = {
  taskNoun,
  looseTaskNoun,
  list,
  priorityLevel,
  mentionsTasks: phrase`${looseTaskNoun}|lista[s]`,
  filler:
    wordList(`el la los las lo un una unos unas mi mis nuestro nuestra nuestros nuestras este esta estos estas ese esa yo me es son
    están y e o a al de del en con para por sobre que todo toda todos todas cada tarea tareas recordatorio recordatorios lista listas
    elemento elementos artículo artículos cosa cosas llamada llamado acerca favor vence vencen`),
  pluralFiller: wordList('aún todavía demás'),
  ignored: '(?<=cosas )(?:por|que|para) hacer',
  endings: 'ados|adas|ado|ada|ido|ida|ar|er|ir|es|os|as|ue|a|o|e|i|s',
  irregularVerbs: {
    hice: 'hacer',
    puesto: 'poner',
    puse: 'poner',
    escrito: 'escribir',
    devuelto: 'devolver',
    saque: 'sacar',
  },

  numbers,
  largeNumbers,
  number,
  length,
  hours: phrase`${number} (${units.hour}|${units.minute})`,
  units,
  fractions: { 0.5: half },

  priorities: { Low: phrase`baja|no (urgente|importante)`, Medium: phrase`media|normal`, High: priorityLevel },
  me: phrase`mí|yo`,
  and: phrase`[,] (y|e|&) |,[ ]`,
  or: phrase`[,] o |,[ ]`,

  openings: phrase`por favor|porfa|hola|oye|hey|buenos días|buenas[ tardes| noches]|vale|ok|bueno|y|luego|después${unless(' del?')}|también|ahora|ah|sí,|gracias,|remit|alexa|olly|siri|
    [me ](puede[s]|podría[s]|podemos)[ tú| usted]|(quiero|quisiera|necesito|me gustaría|deseo)[ que]|vamos a|hazme el favor de|asegúrate de`,
  closings: phrase`[,] (por favor|porfa|[muchas ]gracias|para mí)${notAfter('las gracias')}`,
  asksPolitely: phrase`puede[s]|podría[s]|favor|porfa`,
  plainer: [[phrase` (por favor|porfa|ya|ahora|mejor|simplemente|por fin)${wordEnd}`, '']],

  separator: phrase`(${notAfter('\\b[ap]\\.? ?m|\\b[ap]')}${'[,;.!?]'} +[(y|luego|pero) ]|${'[,;.!?]? ?\\n\\s*'}| (y[ luego| después]|luego) )${`(?!${exceptWords})`}`,
  conjunction: 'y',
  question: phrase`qué|cuál[es]|cuándo|dónde|quién|por qué|cómo|cuánt(o|a)[s]|hay|tengo${unless(' que')}|a qué|está`,
  showing: phrase`${show}|busca[r]|encuentra|saber`,
  asking: phrase`qué|cuál[es]|cuántas|muéstra[me]|planifica mi`,
  reportedSpeech: phrase`si|cuando|dijo|dice|no|quizá[s]`,
  pleasantry: phrase`[muchas ]gracias|hola|buenos días|vale|ok|perdón`,
  wish: phrase`si|quizá[s]|mejor no`,
  hedge: phrase`creo|quizá[s]|casi|tal vez`,
  refusal: phrase`[(todavía|aún) ](no|nunca) **|* no está[n] ${done}`,
  choreVerbs: phrase`que|de|a|${the}|${'[\\wÀ-ɏ]+(?:ar|er|ir)(?:[mts]e|l[eoa]s?)?'}`,

  exceptWords,
  butNot: 'pero no',
  condition: phrase`si|cuando|o|no|pero`,
  lateException: exceptWords,
  exception: [
    phrase`{base}[,] ${exceptWords} <task:**>`,
    phrase`{base} que no (son|sean|están|estén|es) ${unless(done)}<task:**>`,
  ],

  ordinals: 'primer segund tercer cuart quint sext s[ée]ptim octav noven d[ée]cim'
    .split(' ')
    .map((each) => `${each}[oa]?`),
  last: phrase`últim(o|a)`,
  id: phrase`[${the} ][${noun} ][número ][#]<id:${'\\d{1,10}'}>`,
  row: phrase`[(el|la) ][número ]${'\\d\\d?'}`,
  position: phrase`[${the} ]<position:${word}>[ ${noun}]`,
  firstFew: phrase`l(o|a)s <count:${number}> primer(o|a)s[ ${noun}]`,
  pronoun: 'eso',
  in: 'en',
  it: phrase`lo|la|es(o|a|e)|esto|(esa|esta|la) tarea|(ese|este|el) recordatorio`,
  them: phrase`l(o|a)s[ dos| todas]|amb(o|a)s|es[t]as tareas`,
  plural: phrase`^(tod(o|a)[s]|cada)|tareas|recordatorios|elementos|artículos`,
  reason: phrase`[,] (porque|ya que) **`,

  from: phrase`de|del|en`,
  placeNoun: phrase`proyecto|espacio|equipo`,
  namesPlace: phrase`lista[s]|proyecto`,
  generalList: phrase`pendientes|quehaceres|hacer|actual`,
  project: [phrase`[${the} ](proyecto |#){name}`],

  yes: phrase`(sí|claro|vale|exacto|correcto|ok|es(a|e))[[,] (por favor|es(a|e)|gracias|adelante)]`,
  notAChore: phrase`yo|tú|me|no|${the}|dime|dame|pon|juega`,
  notATitle: phrase`${taskNoun}|^(borra|elimina|marca)`,
  allOfThem: phrase`tod(o|a)s|amb(o|a)s|l(o|a)s dos`,
  choice: [phrase`[(me refiero a|quería decir) ][número ]<choice:**>`],
};
