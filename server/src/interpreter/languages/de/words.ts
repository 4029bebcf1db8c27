import type { Part } from '../language.ts';
import { before, notAfter, phrase, unless, word, wordEnd, wordList } from '../notation.ts';

export const the = phrase`d(er|ie|as|en|em|es)|(mein|unser)[e|en|em|er|es]`;
export const a = phrase`[ei]ne[n|m]|ein`;
export const reminder = phrase`erinnerung[en]|reminder|benachrichtigung[en]`;
export const taskNoun = phrase`aufgabe[n]|erinnerung[en]|reminder|to[-]do[s]|task[s]`;
export const looseTaskNoun = phrase`${taskNoun}|eintr(ag|äge)|punkt[e]|notiz`;
export const list = phrase`[${the} ](${notAfter('\\S')}${'(?!wiedergabe|play)[\\wÀ-ɏ-]*'}liste[n]|einkaufszettel|liste (der|meiner) ${word})|${the} (aufgaben|erinnerungen|to[-]dos)`;
export const done = phrase`erledigt|fertig|abgeschlossen|abgehakt|geschafft|beendet|gemacht|getan`;
export const priorityLevel = phrase`hoch|(hohe|höchste|niedrige|geringe|mittlere|normale|dringende|wichtige)[r|n|s]|dringend|wichtig|niedrig|mittel|normal`;
export const show = phrase`(zeig[e|en]|list[e]|nenn[e]|gib|sag[e]|lies|lese|öffne)[ sie][ mir]`;

const numbers = 'ein(?:e[nmr]?)? zwei drei vier fünf sechs sieben acht neun zehn elf zwölf'.split(' ');
const number = phrase`${'\\d+(?:[.,]\\d+)?'}|${numbers.join('|')}`;
const units = {
  minute: phrase`min[ute[n]]`,
  hour: phrase`stunde[n]|std[.]`,
  day: phrase`tag[e|en]`,
  week: phrase`woche[n]`,
  month: phrase`monat[e|en|s]`,
  year: phrase`jahr[e|en]`,
};
const half = phrase`eine[r] halbe[n]`;
export const length = phrase`(${half}|${number}) (${Object.values(units).join('|')})`;

const exceptWords = phrase`außer|bis auf|ausgenommen|mit ausnahme von|abgesehen von|aber nicht`;
const noun = phrase`${looseTaskNoun}|zeile`;

export const words: Part<'words'> = {
  taskNoun,
  looseTaskNoun,
  list,
  priorityLevel,
  mentionsTasks: phrase`${looseTaskNoun}|${list}`,
  filler:
    wordList(`der die das den dem des ein eine einen einem einer eines mein meine meinen meinem meiner meines unser unsere
    unseren unserer dieser diese dieses diesen ich mir mich du sie es ist sind und oder zu zum zur für von vom an am auf aus in im ins
    bei beim mit über wegen um dass alle alles allen aller jede jeden sämtliche bitte mal aufgabe aufgaben erinnerung erinnerungen
    reminder todo todos task tasks eintrag einträge liste listen namens fällig fällige fälligen nächste nächsten sache sachen dinge
    was gesetzten aktuelle aktuellen ganze gesamte`),
  pluralFiller: wordList('noch jetzt anderen'),
  // The "ge" of "gekauft" and the "zu" of "anzurufen" go too.
  ignored:
    '\\bto[ -]do|(?<=\\b(?:an|ab|auf|aus|ein|mit|weg|vor)?)ge(?=[a-zäöü]{3,}(?:t|en)\\b)|(?<=\\b(?:an|ab|auf|aus|ein|mit|weg|vor))zu(?=[a-zäöü]{3,}n\\b)',
  endings: 's?liste|szettel|ern|en|er|es|et|e|n|s|t',
  compoundPart: '.{5,}',
  irregularVerbs: { bracht: 'bringen', gossen: 'giessen', schrieben: 'schreiben', sendet: 'senden' },

  numbers,
  number,
  length,
  hours: phrase`${number} (${units.hour}|${units.minute})`,
  units,
  fractions: { 0.5: half },

  priorities: {
    Low: phrase`niedrig[e|er|en]|gering[e|er|en]|unwichtig|nicht (dringend|wichtig)`,
    Medium: phrase`mittel|mittlere[r|n]|normal[e|er|en]`,
    High: priorityLevel,
  },
  me: phrase`mir|mich|ich`,
  and: phrase`[,] (und|&|sowie) |,[ ]`,
  or: phrase`[,] oder |,[ ]`,

  openings: phrase`bitte|hey|hallo|hi|guten (morgen|tag|abend)|ok[ay]|also|und|dann|danach|außerdem|jetzt|ach|oh|ja,|danke,|remit|mal|kurz|noch${before(' (?:eine? )')}|
    (kannst|könntest|würdest) du|(können|könnten|würden) sie|ich (möchte|will|würde gern[e])[, dass du]${unless(' .* kaufen')}`,
  closings: phrase`[,] (bitte|danke[ schön| dir]|vielen dank|für mich)`,
  asksPolitely: phrase`kannst|könntest|würdest|können|könnten|würden|bitte`,
  plainer: [[phrase` (bitte|mal|doch|einfach|kurz|schnell|gerade|schon|bereits|endlich|jetzt|noch)${wordEnd}`, '']],

  separator: phrase`(${notAfter('\\d')}${'[,;.!?]'} +[(und|dann|aber) ]|${'[,;.!?]? ?\\n\\s*'}| (und|dann) )${`(?!${exceptWords})`}`,
  conjunction: 'und',
  question: phrase`was|wann|wo|welche[r|s|n]|wer|warum|wie[viele]|ist|sind|war|steht|gibt[']s|gibt|hab[e] ich|muss ich|soll ich|hast du|wird`,
  showing: phrase`${show}|such[e]|finde|prüf[e]|überprüf[e]`,
  asking: phrase`was|welche|wie viele|zeig[e]|plan[e] mein${'\\w*'}`,
  reportedSpeech: phrase`was|ob|wenn|falls|sagt[e]|gesagt|nicht|vielleicht`,
  pleasantry: phrase`danke|vielen dank|hallo|hi|hey|guten morgen|ok[ay]|sorry`,
  wish: phrase`wenn|falls|vielleicht|doch nicht`,
  hedge: phrase`glaube|vielleicht|fast|wohl|angeblich`,
  refusal: phrase`(ich habe|lösch[e]|verschieb[e]|erledige|erinner[e] mich)[ *] (nicht|nichts|nie)[ **]|* (ist|sind) [noch ]nicht ${done}|(nicht|nichts) **`,
  choreVerbs: phrase`ich|wir|${the}|${a}|${'.*(?:en|ern|eln)$'}`,

  exceptWords,
  butNot: 'aber nicht',
  condition: phrase`wenn|falls|sobald|oder|nicht|nie|aber`,
  lateException: exceptWords,
  exception: [
    phrase`{base}[,] ${exceptWords} <task:**>`,
    phrase`{base}[,] (die|was) nicht ${unless(done)}<task:**>[ (sind|ist)]`,
  ],

  ordinals: 'erste zweite dritte vierte fünfte sechste siebte achte neunte zehnte'
    .split(' ')
    .map((each) => `${each}[ns]?`),
  last: phrase`letzte[n|s]`,
  id: phrase`[${the} ][${noun} ][nummer |nr. ][#]<id:${'\\d{1,10}'}>`,
  row: phrase`[nummer |nr. ]${'\\d\\d?'}`,
  position: phrase`[${the} ]<position:${word}>[ ${noun}]`,
  firstFew: phrase`die ersten <count:${number}>[ ${noun}]`,
  pronoun: 'das',
  in: 'in',
  it: phrase`es|das|ihn|dies[e|es|en][ ${noun}]|die (aufgabe|erinnerung)`,
  them: phrase`sie[ alle| beide]|[alle ]beide|diese (aufgaben|erinnerungen)`,
  plural: phrase`^(all[e|es|en]|jede[n]|sämtliche)|aufgaben|erinnerungen|to[-]dos|einträge|sachen`,
  reason: phrase`[,] (weil|da|denn) **`,

  from: phrase`von|vom|aus|auf|in|im`,
  placeNoun: phrase`projekt|bereich|team`,
  namesPlace: phrase`${list}|projekt`,
  generalList: phrase`(aufgaben|erinnerungs|check|merk|todo|erledigungs)liste`,
  project: [phrase`[${the} ](projekt |#){name}`, phrase`[${the} ]{name}-projekt`, phrase`[${the} ]liste {name}`],

  yes: phrase`(ja|jep|genau|klar|richtig|ok[ay])[[,] (bitte|genau|die|das)]`,
  notAChore: phrase`ich|du|wir|es|${the}|spiel[e|en]|sag|nicht`,
  notATitle: phrase`${taskNoun}|^(lösch[e]|markier[e])`,
  allOfThem: phrase`alle|[alle ]beide`,
  choice: [phrase`[ich mein[t]e ][nummer ]<choice:**>`],
};
