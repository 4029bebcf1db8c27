import type { Part } from '../language.ts';
import { after, before, digits, notAfter, phrase, unless, word, wordEnd } from '../notation.ts';
import { a, length, list, priorityLevel, reminder, the } from './words.ts';

/** Nouns have a capital, so these are verbs. */
const infinitive =
  '(?-i:(?!den\\b|\\w*einen\\b|ihren|unseren|diesen|allen)[a-zäöüß]{1,30}(?:en|ern|eln|un))(?![\\wÀ-ɏ])';
const outsideQuotes = '(?![^"„»]*["“«](?:\\W|$))';

export const drafts: Part<'drafts'> = {
  fields: {
    priority: [phrase`[,] mit <value:${priorityLevel} priorität>`, phrase`, <value:dringend|wichtig>$`],
    leadTime: [phrase`(^|[,] )<value:${length} (vorher|davor|im voraus)>`],
  },
  leadTime: [phrase`<value:${length}> (vorher|davor|im voraus)`],
  rewordings: [
    [
      phrase`${after('^(?:für|um) [^,]*')} ([ein|er]stellen|setzen|einrichten|anlegen|hinzufügen|machen)${before(',')}`,
      '',
    ],
    [phrase`[ daran| dran] erinner(n|st|t werden)${before('$|,')}`, ''],
    [`(?<=^| )zu (?=${infinitive})${outsideQuotes}`, ''],
    [
      `(?<=\\b(?-i:an|ab|auf|aus|ein|mit|weg|vor|nach|raus|zurück|hoch|fertig))zu(?=[a-zäöüß]{2}${infinitive})${outsideQuotes}`,
      '',
    ],
  ],
  leadIns: [
    phrase`^${'[,:; -]*'}[bitte${'[, ]+'}][d[a]ran(${'[,: ]+'}|$)][bitte ][um mich [daran ]erinnern[,] ]`,
    phrase`^(an|für|um|über|wegen|dass[ ich]|namens|mit dem titel)(${'[ :]+'}|$)[(d(ie|as|en|em)) ]`,
    phrase`^ich (muss|soll|will) [noch ]`,
  ],
  trailing: phrase`[ (muss|soll)| (für|um|am|bis)]${'[ ,;:]{0,3}'}$`,
  placeholder: phrase`[das|dies|es|etwas|was|später|daran|${a} (aufgabe|erinnerung)][ später]`,

  placeWords: phrase`projekt|bereich|${list}`,
  leadingPlace: [phrase`(in|im|für|zu[m]) <place:${'.{1,60}?'}>: <text:**>`],
  in: phrase`in|im`,
  onto: phrase`zu|zur|zum|auf|in|ins`,
  ownList: list,

  itemSeparator: phrase`${'[,;]'} ${unless('dass|um|den|die|der|das')}[und ]| und ${before('[^,;]{1,100}$')}`,
  severalFollow: phrase`^:|${'\\n'}`,
  pluralNoun: phrase`aufgaben|erinnerungen|to[-]dos`,
  reminderNoun: reminder,
  emptyQualifiers: phrase`${a}|(neue|weitere|kurze|wiederkehrende|wiederholte)[n]|${priorityLevel}`,
  definite: phrase`${the}${wordEnd}[**]`,
  asksNow: phrase`^[,] ?(was|welche|wann|wie|wo|wer|woran)|^an (meine|alle)[ ${word}] (aufgaben|erinnerungen)[ für *]$`,
  self: phrase`[mich]`,

  add: phrase`füg[e|en]|trag[e]|notier[e|en]|ergänz[e]|hinzufügen|eintragen`,
  existingTask: phrase`es|das|sie|#${digits}`,
  mayBeExisting: phrase`(es|sie|${the}|#${digits})${wordEnd}[**]`,
  notATask: phrase`[**]${'(?:playlist|wiedergabeliste|warenkorb|kontakten?|favoriten|album|lied|song)'}[**]|* zu **${notAfter('n')}|* (zu|in) (meine[r|m|n]) **`,
  vague: phrase`(dies[e|en|es]|etwas)[ **]`,
  chore: phrase`^${unless('ich|wo|wir')}* (kaufen|anrufen|abholen|bezahlen|putzen|gießen|abgeben|besorgen)${before('$| (?:am|um|morgen|heute)')}`,
  notADeadline: phrase`für **|jetzt`,
};
