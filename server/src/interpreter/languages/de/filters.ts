import type { Part } from '../language.ts';
import { before, notAfter, phrase, unless, word, wordList } from '../notation.ts';
import { done, list, looseTaskNoun, priorityLevel } from './words.ts';

export const filters: Part<'filters'> = {
  conditions: {
    trashed: phrase`[im |den ]papierkorb|gelöscht[e|en]`,
    overdue: phrase`überfällig[e|en|es]|verspätet[e|en]|im verzug`,
    undated: phrase`(ohne|kein[e|en]) (datum|fälligkeit[sdatum]|frist|termin)`,
    blocked: phrase`blockiert[e|en]`,
    repeating: phrase`wiederkehrende[n]|wiederholen sich`,
    upcoming: phrase`(anstehende|kommende|bevorstehende)[n]${before(' (?:aufgaben|erinnerungen)')}|demnächst`,
    open: phrase`offen[e|en]|unerledigt[e|en]|ausstehend[e|en]|nicht ${done}|übrig`,
    inProgress: phrase`in (arbeit|bearbeitung)`,
    completed: phrase`(erledigt|abgeschlossen|abgehakt|geschafft)[e|en]`,
    priority: phrase`[mit ]<value:${priorityLevel}> priorität|<value:(dringend|wichtig)[e|en|es]>`,
    labels: phrase`mit [dem ]label <value:${word}>|@<value:${word}>`,
  },
  periods: {
    nextDays: phrase`[in |für ](den|die) nächsten <count:${word}> <unit:tage[n]|wochen>`,
    named: phrase`<which:diese[r|n|s|m]|am|(nächste|kommende|letzte|vergangene)[r|n|s]> <unit:wochenende|woche|monat|jahr>`,
    today: phrase`heute[ (früh|morgen|vormittag|mittag|nachmittag|abend|nacht)]|heutige[n]`,
    yesterday: phrase`gestern|gestrige[n]`,
  },
  next: phrase`(nächste|kommende)[r|n|s]`,
  last: phrase`(letzte|vergangene)[r|n|s]`,
  weekend: 'wochenende',
  by: 'bis',
  onlyATime: phrase`[um ]${'[\\d:.]+'} uhr|jetzt`,
  or: 'oder',
  dangling: phrase`fällig|für|an`,
  in: phrase`in|im|auf|aus|von|für`,
  everything: phrase`alle [meine ]aufgaben$`,
  subjects: [
    phrase`(ist|sind|steht|stehen) ${unless('in|auf|noch')}{value} [schon ](in|auf|bei) (${list}|meiner erinnerung)`,
    phrase`${looseTaskNoun}[ *]? (über|zum thema|zu[m|r]|mit|wegen|für|an) <value:**>$`,
    phrase`<value:${'[\\wÀ-ɏ]{3,}'}liste>${notAfter('(?:aufgaben|erinnerungs|check|merk)liste')}`,
  ],
  askingWords:
    wordList(`welche welcher welches welchen wie viele wieviele wann wo woran ob zeig zeige zeigen anzeigen list nenn nenne gib sag
    sage sagen lies lese lesen vorlesen vor öffne öffnen auflisten such suche finde finden prüfe überprüfe sehen ansehen wissen habe hab haben
    hast hat muss soll sollte sollst solltest wollte kann gibt gibts steht stehen liegt war waren werden noch schon jetzt gerade aktuell
    denn eigentlich so da dran drauf etwas irgendwas irgendwelche irgendeine tun machen erledigen erinnern erinnert setzt stellt eingestellt
    erstellt plant richtet einrichtet einstellt speichert letzte letzten kommenden aufgabenliste erinnerungsliste checkliste inhalt nur s wir uns`),
  orderWords: phrase`lösch[e|en]|entfern[e|en]|änder[e|n]|verschieb[e|en]|erstell[e|en]|füg[e]|hinzufügen`,
  logicWords: phrase`nicht|kein[e|en]|ohne|außer|zwischen`,
};
