import type { Part } from '../language.ts';
import { after, before, digits, gap, notAfter, phrase, unless, word, wordEnd } from '../notation.ts';
import { a, done, length, list, looseTaskNoun, reminder, show, taskNoun, the } from './words.ts';

/** "Nicht" comes late in a sentence, so each order looks ahead for it. */
const plainly = unless(
  '(?:.* )?(?:(?<!aber |die |was |als )nicht|nichts|nie|keine?|wenn|falls|sobald|fast|vielleicht|nur)',
);
const notAQuestion = unless('was|wann|wo|welche\\w?|wer|wie|ist|sind|habe? ich|zeige?');
const please = phrase`[sie ][mir ][bitte ][mal ]`;
const make = phrase`erstell[e|en]|mach[e|en]|setz[e|en]|stell[e|en]|leg[e|en]|richte[n]|füg[e|en]|trag[e|en]|erzeug[e]|plan[e]|
  schreib[e]|speicher[e]|notier[e]|schick[e]|sende|gib|[ich ](brauche|benötige|hätte gern[e])`;
const particle = phrase`hinzu|an|ein|auf|fest`;
const toMake = phrase`erstellen|anlegen|hinzufügen|setzen|einrichten|einstellen|stellen|machen|eintragen|festlegen|speichern|haben`;
const qualifiers = phrase`[${a} ][(neue|weitere|kurze)[n] ][${unless(`${the}|alle|keine|für|zu[mr]?|an|auf`)}${word}e[n] ]`;
const put = phrase`setz[e]|schreib[e]|pack[e]|tu[e]|nimm|leg[e]|trag[e]`;
const discard = phrase`lösch[e|en]|entfern[e|en]|streich[e|en]|storniere|annulliere|verwirf|cancel[e]|vergiss|beende${before(' .*erinnerung')}`;
const toDiscard = phrase`löschen|deaktivieren|entfernen|streichen|stornieren|abbrechen|verwerfen|absagen|aufheben|canceln`;
const move = phrase`verschieb[e|en]|schieb[e]|verleg[e]|vertag[e]|beweg[e]|setz[e]|leg[e]|änder[e|n]|stell[e]|mach[e]|markier[e|en]|zieh[e]`;
const toMove = phrase`verschieben|schieben|verlegen|vertagen|setzen|legen|ändern|stellen|machen|markieren`;
const myDay = phrase`[mir ](meinen|den)[ heutigen] tag`;
const hours = phrase`[[,] (ich habe|mit|für) [nur ]<hours:${length}>[ zeit]]`;
const participle = phrase`${'(?:an|ab|auf|aus|ein|mit|weg|vor)?ge[a-zäöüß]{3,}(?:t|en)|(?:be|er|ver|ent|über)[a-zäöüß]{3,}t|[a-zäöüß]{3,}iert'}`;
const lately = phrase`[(gerade|schon|bereits|endlich|jetzt|heute|gestern) ]`;

export const requests: Part<'requests'> = {
  greeting: [phrase`hallo|hi|hey|moin|servus|guten (morgen|tag|abend)`],
  thanks: [phrase`danke[ schön| sehr| dir]|dankeschön|vielen dank|super|prima|perfekt|ok[ay]`],
  dismissal: [phrase`nein[[,] danke]|nö|nee|abbrechen|stopp|egal|vergiss es|schon gut|nichts|keine[ davon]`],
  help: [
    phrase`hilfe|hilf mir|was kannst du[ alles| tun]|wer bist du|wie (kann|erstelle|lösche) ich * ${taskNoun}[ **]`,
  ],
  undo: [
    phrase`[mach[e|en] ${please}][(das|es|die letzte (änderung|aktion)|den letzten schritt|letzte änderung) ][bitte ][wieder ]rückgängig[ machen]`,
    phrase`nimm (das|es) [wieder ]zurück|widerrufe[n][ das]|zurücknehmen|das war (ein fehler|falsch)`,
  ],
  more: [phrase`[${show} ](mehr|weitere|den rest)[ an| anzeigen]|weiter`],
  summary: [
    phrase`[${show} ][(${a}|${the}) ](zusammenfassung|übersicht|überblick|statistik)[ (meiner|der|über meine) aufgaben]`,
    phrase`wie[ ]viele aufgaben (habe ich|gibt es)[ insgesamt]|fass[e] meine aufgaben zusammen`,
  ],
  projects: [phrase`[${show} ][alle ][${the} ]projekte[ an| anzeigen]|welche projekte *`],

  planWeek: [
    phrase`(plan[e|en]|organisier[e]) ${please}(meine|die|diese) woche|[hilf mir[,] ][(meine|die) ]woche [zu ]planen|wochenplan`,
  ],
  planDay: [
    phrase`(plan[e|en]|organisier[e]|strukturier[e]) ${please}(${myDay}|heute|den rest des tages)${hours}`,
    phrase`[hilf mir[,] |mir helfen[,] ](${myDay}|tag) [zu ](planen|organisieren)${hours}`,
    phrase`[(${show}|${make}) ${please}][(${a}|${the}) ](tagesplan[ung]|plan für (heute|den tag))[ für heute][ ${toMake}]${hours}`,
    phrase`(was|woran) (soll|sollte|kann) ich heute (tun|machen|erledigen|arbeiten|angehen)|wie (soll|sollte) ich ${myDay} (planen|gestalten)`,
  ],
  planNext: [
    phrase`was (kommt|steht|ist) als nächstes[ an| dran]|was [jetzt|nun|als nächstes]|nächste aufgabe|was ist (am wichtigsten|das wichtigste)`,
    phrase`was (soll|sollte|mache) ich (als nächstes|zuerst|jetzt)[ (tun|machen|erledigen)]|(womit|wo) (soll|fange) ich (anfangen|beginnen|an)`,
  ],
  standup: [phrase`[(${show}|${make}) ${please}][(${a}|${the}) ](stand[-]up|daily)[-update|-bericht]`],
  review: [phrase`[(${show}|${make}) ${please}][(${a}|${the}) ]wochen(rückblick|bericht)`],
  status: [phrase`wie (läuft|steht) (es (mit|bei|um) |[es ]im )?{project}|(status|stand) (von|vom|für) {project}`],
  changes: [phrase`was hat sich [{period} ]geändert`],
  intake: [phrase`mach[e] (daraus|hieraus|aus diesen notizen) aufgaben:${gap}<text:**>`],
  comment: [phrase`(kommentier[e]|kommentar zu[m|r]) {task}:${gap}<text:**>`],

  remindBefore: [phrase`erinner[e] mich <value:${length}> vor {task}`],
  reminderOff: [
    phrase`(schalt[e]|mach[e]|stell[e]) die ${reminder} (für|an|zu[m|r]) {task} (aus|ab)`,
    phrase`(deaktivier[e] die|keine) ${reminder} (für|an|zu[m|r]) {task}`,
  ],
  dropReminder: [
    phrase`${plainly}${discard} ${please}[${the} ]erinnerung (für|an) ${unless('heute|morgen|\\w+tag')}{task}`,
    phrase`erinner[e] mich nicht mehr (an|daran[,]) {task}`,
  ],
  clearDue: [phrase`${plainly}${discard} (das datum|die fälligkeit|die frist) (von|vom|bei|für) {task}`],

  createWithNoun: [
    phrase`${make} ${please}<before:${qualifiers}><noun:${looseTaskNoun}>[ ${particle}${before('$|[,:]| (?:für|um|zu|dass)')}]${wordEnd}<text:[**]>[ ${particle}]`,
    phrase`${plainly}[mir ][bitte ]<before:${qualifiers}><noun:${looseTaskNoun}> ${toMake}${wordEnd}<text:[**]>`,
    phrase`${plainly}[mir ][bitte ]<before:${qualifiers}><noun:${looseTaskNoun}><text:[,] **> ${toMake}`,
    phrase`${make} ${please}<before:(für|um|am|morgen|heute)[ *] ${a} ><noun:${looseTaskNoun}>[ ${particle}${before('$|[,:]')}]${wordEnd}<text:[**]>[ ${particle}]`,
    phrase`[mir ][bitte ]<before:${qualifiers}><noun:${looseTaskNoun}> <text:(für|um) * ${toMake}, **>`,
    phrase`(setz[e]|stell[e]) meine <noun:erinnerung> <text:für *, **>`,
    phrase`neue[r] <noun:${looseTaskNoun}>${wordEnd}<text:[**]>`,
    phrase`<noun:aufgabe|erinnerung|to[-]do><text::**>`,
    phrase`[${a} ]<noun:erinnerung><text:[,] (an|für|um|zu[m|r]|dass|morgen|heute) **>${notAfter(`${toDiscard}|${toMove}|zeigen|aus`)}`,
  ],
  remind: [
    phrase`(erinner[e|n]|errin[n]er[e]|eriner[e]|erinnerst du|benachrichtige) [sie ][bitte ]<who:mich|uns>${wordEnd}${unless(' (?:bitte )?(?:nicht|nie)')}<text:[**]>`,
    phrase`<who:mich|uns>${unless('.* nicht (?:mehr )?(?:daran )?erinnern')}<text:[ *] erinner(n|st)[[,] **]>`,
    phrase`<text:[* ](daran|an *) erinnert werden[[,] **]>`,
    phrase`erinner[e] <who:${unless('mich|uns|dich')}${word}[ ${word}]><text: (daran|an)${wordEnd}**>`,
    phrase`(lass mich nicht vergessen|[ich darf ]nicht vergessen|vergiss nicht[[,] mich [daran ]zu erinnern]|denk[e] (daran|dran)|hilf mir[,] daran zu denken|merk[e] dir)${wordEnd}<text:[**]>`,
    phrase`${notAQuestion}<when:*>[,] erinner[e] mich${wordEnd}${unless(' nicht')}<text:[**]>`,
  ],
  addToList: [
    phrase`(füg[e]|${put}) (zu[r]|auf|in) <place:${list}>[ hinzu][:|,] <items:**>[ hinzu]`,
    phrase`füg[e] <place:${list}> <items:**> hinzu`,
    phrase`${plainly}${notAQuestion}${unless(`${put}|füge?|${move}`)}{items} (auf|zu[r]|in) <place:${list}>[ (setzen|schreiben|hinzufügen|packen|aufnehmen|eintragen)]${after('en|auf die \\S+')}`,
  ],
  add: [
    phrase`${plainly}<verb:füg[e|en]|trag[e]> ${please}<text:**> (hinzu|ein)`,
    phrase`${plainly}<verb:notier[e]|ergänz[e]|hinzufügen>[ dir| mir][:|,] <text:**>`,
    phrase`${plainly}<verb:${put}> ${please}<text:**>[ auf| drauf]`,
    phrase`${plainly}${notAQuestion}<text:**> <verb:hinzufügen|notieren|eintragen>`,
  ],

  skip: [phrase`${plainly}überspring[e] {task}[ (diesmal|dieses mal|diese woche)]`],
  complete: [
    phrase`${plainly}(erledige|beende|erledigt:) ${please}<task:**>`,
    phrase`${plainly}hak[e] ${please}{task} ab`,
    phrase`${plainly}schließ[e] ${please}{task} ab`,
    phrase`${plainly}${notAQuestion}{task} (abhaken|abschließen)`,
    phrase`${plainly}${notAQuestion}<task:(aufgabe |#)${digits}|die aufgabe *> erledigen`,
    phrase`${plainly}[ich ](habe|hab) ${unless('ich')}${lately}{task} ${lately}(${done})`,
    phrase`${plainly}[ich ]bin [fertig ]mit <task:**>[ fertig| durch]${after('fertig.*|durch')}`,
    phrase`${done}`,
  ],
  emptyList: [phrase`${plainly}(leer[e]|${discard}) <place:${list}>`],
  delete: [
    phrase`${plainly}${discard} ${please}<task:**>`,
    phrase`${plainly}${notAQuestion}{task} ${toDiscard}`,
    phrase`${plainly}nimm <task:* (von|aus) ${list}>[ runter| raus]`,
    phrase`${plainly}(brich|brech[e]|sag[e]|heb[e]|stell[e]|schalt[e]) <task:[* ]${taskNoun}[ *]> (ab|auf|aus)`,
    phrase`${plainly}(verschieb[e]|wirf) {task} in den papierkorb`,
    phrase`${plainly}(deaktivier[e]|stopp[e]) <task:[* ]${taskNoun}[ *]>`,
    phrase`ich brauche <task:[* ]${taskNoun}[ *]> nicht mehr`,
  ],
  rename: [phrase`benenn[e] {task} (in|zu) <value:**> um`, phrase`{task} (in|zu) <value:**> umbenennen`],
  reopen: [phrase`öffne {task} (wieder|erneut)`],
  change: [
    phrase`${plainly}${move} ${please}{task} {value}[ um]`,
    phrase`${plainly}${notAQuestion}{task} {value} ${toMove}`,
  ],
  changeLoosely: [phrase`${plainly}${notAQuestion}{task} <value:auf **>`],
  restore: [phrase`${plainly}(stell[e] {task} wieder her|{task} wiederherstellen|hol[e] {task} zurück)`],
  postpone: [phrase`${plainly}(verschieb[e]|vertag[e]) <task:${unless('.* (?:auf|um|nach|bis|in)')}**>`],
  changeSomething: [phrase`(änder[e]|bearbeite) <task:[* ]${taskNoun}[ *]>`],

  statement: [
    phrase`${plainly}${notAQuestion}{task} (ist|sind|wurde) ${lately}${unless('hoch|niedrig|mittel|normal')}<value:**>`,
    phrase`${plainly}${notAQuestion}{task}[:|,| habe ich] ${lately}<value:${done}>`,
  ],
  didIt: [
    phrase`${plainly}[ich |wir ]hab[e|en] ${lately}{task} ${lately}<verb:${participle}>`,
    phrase`${plainly}${notAQuestion}{task}[ ist| sind| wurde| habe ich] ${lately}<verb:${participle}>`,
  ],

  show: [
    phrase`[${show} ]<task:[die ][aufgabe ]#${digits}|[die ]aufgabe ${digits}>[ an]`,
    phrase`[bis ]wann (ist|sind|war) {task} (fällig|dran|geplant)`,
    phrase`ist {task} [schon ](${done})`,
  ],
  search: [
    phrase`such[e] [in (meinen|den) aufgaben |[(meine|die|alle) ]aufgabe[n] ](nach|mit|zu[m|r]|über) <text:**>`,
    phrase`(gibt es|gibt[']s|habe ich) (etwas|was|irgendwas|irgendetwas) (zu[m|r]|über|mit|wegen) ${unless('tun|erledigen')}[thema ]<text:**>`,
    phrase`nach <text:**> suchen`,
  ],
  aboutTasks: phrase`${taskNoun}|${list}|überfällig[e|en|es]|fällig|was * (zu (tun|erledigen)|erledigt|geschafft|offen|erinnern|erinnert[ werden])|woran * erinner(n|t)|
    was (steht|liegt)[ *] an|was (habe|hab) ich[ *] vor|was muss ich[ *] (tun|machen|erledigen)|papierkorb|^heute$`,
  list: [phrase`(${show}|was (ist|steht|habe ich|gibt es)) <text:*>[ an]`],
  showLoosely: [
    phrase`wann (ist|sind|muss ich|habe ich) {task}`,
    phrase`zeig[e] [mir ]<task:${the} ${'.{1,40}'}>[ an]`,
  ],
  searchLoosely: [phrase`(such[e]|finde) <text:${'.{1,40}'}>`],
};
