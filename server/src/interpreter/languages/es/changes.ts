import type { Part } from '../language.ts';
import { phrase, unless, wordEnd } from '../notation.ts';
import { done, length, priorityLevel } from './words.ts';

const to = phrase`[(como|a|en|con|de) ]`;

export const changes: Part<'changes'> = {
  statuses: {
    Pending: phrase`${to}(pendiente|no ${done})`,
    InProgress: phrase`${to}(en (curso|progreso|marcha)|empezad(o|a))`,
    Completed: phrase`${to}${done}`,
  },
  priority: [phrase`${to}<value:prioridad ${priorityLevel}|${priorityLevel} prioridad|(urgente|importante)[s]>`],
  earlier: [phrase`<value:${length}> antes`],
  later: [phrase`[por ]<value:${length}>[ más[ tarde]| después]`],
  due: [phrase`${unless('del?')}<value:**>`, phrase`(a|al|para|hasta) <value:**>`],
  place: [phrase`(a|al|en) <value:**>`],
  aroundTask: phrase`^(la (fecha|hora|prioridad)|el vencimiento) de[l] `,
  unnamedTask: phrase`[la (fecha|hora|prioridad)]`,
  notATask: phrase`(un|una|unos|unas|algo|me|música)${wordEnd}[**]`,
  towards: phrase`a|al|para|hasta`,
  to: ' a ',
  endsInValue: [phrase`{task} <value:(a|al|para|hasta) **>`],
  notAStatement: phrase`qué|si|cuál|cómo|dime|lista|^(hoy|mañana)$`,
};
