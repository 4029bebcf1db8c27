import type { Part } from '../language.ts';
import { before, digits, phrase, wordEnd } from '../notation.ts';
import { length, priorityLevel, the } from './words.ts';

export const drafts: Part<'drafts'> = {
  fields: {
    priority: [
      phrase`(^|[,] )[(en|avec[ une]|de) ]<value:priorité ${priorityLevel}|haute priorité>`,
      phrase`^<value:(urgent|important)[e]|prioritaire>${wordEnd}`,
      phrase`, [c'est ]<value:urgent|important>$`,
    ],
    leadTime: [phrase`(^|[,] )<value:${length} (avant|à l'avance)>$`],
  },
  leadTime: [phrase`<value:${length}> (avant|à l'avance)`],
  rewordings: [[phrase`^(du |de la |de l'|des )${before('[^ ]+$')}`, '']],
  leadIns: [
    phrase`^${'[,:; -]*'}[pour (me rappeler|penser|ne pas oublier) ]`,
    phrase`^((pour|de|à|que|concernant|intitulée|appelée|nommée|à propos de)(${'[ :]+'}|$)|d'|qu')`,
    phrase`^(je dois|il faut|il faudra) `,
  ],
  trailing: phrase`[ (pour|à|de)]${'[ ,;:]{0,3}'}$`,
  placeholder: phrase`[ça|cela|ceci|quelque chose|le faire|une tâche][[ ]plus tard]`,

  placeWords: phrase`projet|espace|liste|tâches`,
  leadingPlace: [phrase`(dans|à|au|pour) <place:${'.{1,60}?'}>[ ]: <text:**>`],
  in: 'dans',
  onto: phrase`à|au|aux|dans|sur`,
  ownList: phrase`(ma|la) liste[ *]|mes tâches`,

  itemSeparator: phrase`${'[,;]'} [et ]| et ${before('[^,;]{1,100}$')}`,
  severalFollow: phrase`^:|${'\\n'}`,
  pluralNoun: phrase`tâches|rappels`,
  reminderNoun: phrase`rappel[s]`,
  emptyQualifiers: phrase`un|une|des|nouve(au|lle)[s]|autre|petit[e]`,
  definite: phrase`${the}**`,
  asksNow: phrase`^(ce qu[e]|quel[le][s]|quand|comment|combien|qui|[tou(te)s ]mes (tâches|rappels))`,
  self: phrase`[moi]`,

  add: phrase`[r]ajoute[s|r|z]|note[r|z]`,
  existingTask: phrase`le|la|les|ça|#${digits}`,
  mayBeExisting: phrase`(${the}|ça|#${digits})[**]`,
  notATask: phrase`[** ](playlist|liste de lecture|panier|contacts|favoris|chanson|morceau|album|minuteur|alarme|réveil)[ **]|${'[\\d ]+'}(et|à|plus|minutes) **|* (à|dans|sur) (mon|ma|mes) **|${digits} minutes`,
  vague: phrase`(ce|cet|cette|ces) **`,
  chore: phrase`^(acheter|appeler|payer|nettoyer|arroser|récupérer|envoyer)`,
  notADeadline: phrase`pour **|maintenant`,
};
