import type { Part } from '../language.ts';
import { phrase, unless, wordEnd } from '../notation.ts';
import { done, length, of, priorityLevel } from './words.ts';

const to = phrase`[(comme[ étant]|en|à) ]`;

export const changes: Part<'changes'> = {
  statuses: {
    Pending: phrase`${to}(à faire|(non|pas) ${done})`,
    InProgress: phrase`${to}(en cours|commencé[e])`,
    Completed: phrase`${to}${done}|comme (acheté|payé|envoyé)[e][s]`,
  },
  priority: [phrase`${to}<value:[priorité ]${priorityLevel}[ priorité]>`],
  earlier: [phrase`[${of}]<value:${length}> plus tôt`],
  later: [phrase`[${of}]<value:${length}>[ plus tard]`],
  due: [phrase`${unless('de|du|d')}<value:**>`, phrase`(à|au|pour|jusqu'à|jusqu'au|en) <value:**>`],
  place: [phrase`(dans|vers) <value:**>`],
  aroundTask: phrase`^(la date|l'échéance|la priorité|l'heure) (pour |${of})`,
  unnamedTask: phrase`[la date|l'échéance|la priorité]`,
  notATask: phrase`(un|une|du|des|de la|moi)${wordEnd}[**]`,
  towards: phrase`à|au`,
  to: ' à ',
  endsInValue: [phrase`{task} <value:(à|au) **>`],
  notAStatement: phrase`que|quoi|si|ne|n|^(il|on)$`,
};
