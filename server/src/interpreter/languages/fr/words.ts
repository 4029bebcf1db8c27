import type { Part } from '../language.ts';
import { before, notAfter, phrase, unless, word, wordEnd, wordList } from '../notation.ts';

export const the = phrase`(le|la|les|mon|ma|mes|notre|nos) |l'`;
export const of = phrase`(de|du|des) |d'`;
export const taskNoun = phrase`tâche[s]|rappel[s]|to[-]do[s]|choses à faire|pense-bête`;
export const looseTaskNoun = phrase`${taskNoun}|élément[s]|article[s]|note[s]|alerte[s]`;
const listName = phrase`${unless('lecture|diffusion|contacts')}${word}`;
export const list = phrase`[${the}|une ](liste[ (${of}|à )(choses à faire|${listName})| courses| tâches]|to[-| ]do[ ]list[e])|[les |mes |nos ](tâches|courses|rappels)`;
export const done = phrase`(terminé|fait|fini|achevé|complété|réglé|accompli|effectué|bouclé|coché)[e][s]`;
export const priorityLevel = phrase`haute|élevée|basse|faible|moyenne|normale|(urgent|important)[e][s]|prioritaire[s]`;
export const show = phrase`(montre[r|z]|affiche[r|z]|liste[r|z]${before('[ -](?!de|des)')}|donne[r|z]|dis|dites|lis[ez]|lire|ouvre|ouvrir|voir)[(-| )moi]`;

const numbers = 'une? deux trois quatre cinq six sept huit neuf dix onze douze'.split(' ');
const largeNumbers = { 15: 'quinze', 20: 'vingt', 30: 'trente' };
const number = phrase`${'\\d+(?:[.,]\\d+)?'}|${Object.values(largeNumbers).join('|')}|${numbers.join('|')}`;
const units = {
  minute: phrase`min[ute][s]`,
  hour: phrase`heure[s]`,
  day: phrase`jour[s]`,
  week: phrase`semaine[s]`,
  month: 'mois',
  year: phrase`an[née][s]`,
};
const half = 'une demie?';
export const length = phrase`(${half}|${number})( |-)(${Object.values(units).join('|')})`;

const exceptWords = phrase`sauf|à part|excepté|hormis|à l'exception de|mais pas`;
const noun = phrase`${looseTaskNoun}|ligne`;

export const words: Part<'words'> = {
  taskNoun,
  looseTaskNoun,
  list,
  priorityLevel,
  mentionsTasks: phrase`${looseTaskNoun}|liste[s]`,
  filler:
    wordList(`le la les l un une des de du d mon ma mes notre nos ce cet cette ces c je j moi me m tu vous il est sont et ou à au aux
    en dans sur pour avec par chez qui que qu tout tous toute toutes chaque tâche tâches rappel rappels todo liste listes élément éléments
    chose choses concernant propos intitulée nommée prévu prévue prévus prévues celle celles celui ceux`),
  pluralFiller: wordList('encore autres'),
  ignored: '\\bto[ -]do(?: ?liste?)?|(?<=choses )[àa] faire',
  endings: 'ees|es|ee|er|ez|ir|re|e|s|x',
  irregularVerbs: {
    pris: 'prendre',
    mis: 'mettre',
    ecrit: 'ecrire',
    rendu: 'rendre',
    vendu: 'vendre',
    sorti: 'sortir',
  },

  numbers,
  largeNumbers,
  number,
  length,
  hours: phrase`${number} (${units.hour}|${units.minute})`,
  units,
  fractions: { 0.5: half },

  priorities: {
    Low: phrase`basse|faible|pas (urgent|important)[e]`,
    Medium: phrase`moyenne|normale`,
    High: priorityLevel,
  },
  me: phrase`moi|je`,
  and: phrase`[,] (et|&) |,[ ]`,
  or: phrase`[,] ou |,[ ]`,

  openings: phrase`s'il (te|vous) plaît|stp|svp|bonjour|bonsoir|salut|coucou|hé|ok|bon|alors|et|puis|ensuite|aussi|maintenant|ah|oh|oui,|merci,|merci de|remit|veuillez|
    [est-ce que ](tu (peux|pourrais)|vous (pouvez|pourriez))|(peux|pourrais)(-| )tu|(pouvez|pourriez)(-| )vous|je (veux|voudrais|souhaite)[ que tu]|j'aimerais[ que tu]`,
  closings: phrase`[,] (s'il (te|vous) plaît|stp|svp|merci[ beaucoup]|pour moi)${notAfter('dire merci')}`,
  asksPolitely: phrase`peux|pourrais|pouvez|pourriez|plaît|stp|svp`,
  plainer: [[phrase` (s'il (te|vous) plaît|stp|svp|juste|déjà|enfin|donc|plutôt|maintenant)${wordEnd}`, '']],

  separator: phrase`(${'[,;.!?]'} +[(et|puis|mais) ]|${'[,;.!?]? ?\\n\\s*'}| (et[ puis]|puis) )${`(?!${exceptWords})`}`,
  conjunction: 'et',
  question: phrase`qu[e|oi]|quel[le][s]|quand|où${before(' (?:est|sont|en)')}|qui|pourquoi|comment|combien|est(-| )ce|ai(-| )je|y a|c'est quoi|dois(-| )je|j'ai quoi`,
  showing: phrase`${show}|[re]cherche[r|z]|trouve[r|z]|vérifie[r|z]`,
  asking: phrase`qu'est|quel[le][s]|combien|montre[z]|affiche[z]|planifie ma`,
  reportedSpeech: phrase`si|quand|dit|pas|peut-être`,
  pleasantry: phrase`merci[ beaucoup]|bonjour|salut|ok|pardon`,
  wish: phrase`si|peut-être|finalement non`,
  hedge: phrase`je (crois|pense)|peut-être|presque`,
  refusal: phrase`${unless('quel(?:le)?s?|qu')}[* ](ne |n')[* ](pas|jamais|rien)[ **]|${word} pas **`,
  choreVerbs: phrase`de|d|je|j|le|la|les|l|${'[\\wÀ-ɏ]+(?:er|ir|re)(?<!montre)'}`,

  exceptWords,
  butNot: 'mais pas',
  condition: phrase`si|quand|ou|pas|jamais|mais`,
  lateException: exceptWords,
  exception: [
    phrase`{base}[,] ${exceptWords} <task:**>`,
    phrase`{base} qui (ne sont|n'est) pas ${unless(done)}<task:**>`,
  ],

  ordinals: [
    phrase`premi(er|ère)`,
    phrase`deuxième|second[e]`,
    phrase`troisième`,
    phrase`quatrième`,
    phrase`cinquième`,
    phrase`sixième`,
  ],
  last: phrase`derni(er|ère)`,
  id: phrase`[${the}][${noun} ][numéro |n°[ ]][#]<id:${'\\d{1,10}'}>`,
  row: phrase`[numéro ]${'\\d\\d?'}`,
  position: phrase`[${the}]<position:${word}>[ ${noun}]`,
  firstFew: phrase`les <count:${number}> premi(er|ère)s[ ${noun}]`,
  pronoun: 'ça',
  in: 'dans',
  it: phrase`le|la|l'|ça|cela|c'|ce|(cette|la) tâche|(ce|le) rappel|(celle|celui)-(ci|là)`,
  them: phrase`les[ deux| toutes| tous]|ces (tâches|rappels)`,
  plural: phrase`^(tout[e][s]|tous|chaque)|tâches|rappels|éléments|celles`,
  reason: phrase`[,] (parce qu|car |puisqu)**`,

  from: phrase`de|des|du|dans|sur`,
  placeNoun: phrase`projet|espace|équipe`,
  namesPlace: phrase`liste[s]|projet|courses`,
  generalList: phrase`faire`,
  project: [phrase`[${the}](projet |#){name}`],

  yes: phrase`(oui|ouais|exactement|d'accord|ok|c'est ça)[[,] (merci|celle-là|c'est ça|vas-y)]`,
  notAChore: phrase`je|j|tu|il|on|nous|le|la|les|ne|donne|dis|joue|mets`,
  notATitle: phrase`${taskNoun}|^(supprime|marque)`,
  allOfThem: phrase`toutes|tous|les deux`,
  choice: [phrase`[je (veux|voulais) dire ][numéro ]<choice:**>`],
};
