import type { Part } from '../language.ts';
import { phrase, unless, wordEnd } from '../notation.ts';
import { a, done, length, priorityLevel } from './words.ts';

const to = phrase`[(auf|als|zu|ist) ]`;

export const changes: Part<'changes'> = {
  statuses: {
    Pending: phrase`${to}(offen|unerledigt|nicht erledigt)`,
    InProgress: phrase`${to}(in (arbeit|bearbeitung)|begonnen|angefangen)`,
    Completed: phrase`${to}${done}`,
  },
  priority: [phrase`${to}<value:[priorität ](${priorityLevel}|unwichtig)[ priorität]>`],
  earlier: [phrase`[um ]<value:${length}> (vor|nach vorn[e]|früher)`],
  later: [phrase`[um ]<value:${length}>[ nach hinten| später| weiter]`],
  due: [phrase`[(auf|für|zu|bis[ zum]|nach) ]${unless('vo[mn]')}<value:**>[ fällig]`],
  hour: [phrase`auf <value:${'\\d\\d?(?:[:.]\\d\\d)?'}>`],
  place: [phrase`(nach|in|ins|zu[m]) <value:**>`],
  aroundTask: phrase`^(das datum|die (fälligkeit|frist|priorität|uhrzeit)) (von|vom|für) | vo(n|m) ${'\\S+'}[ uhr]$`,
  unnamedTask: phrase`[sie|das datum|die (fälligkeit|priorität)]`,
  notATask: phrase`(${a}|mir|mich|dich|das (licht|radio)|musik)${wordEnd}[**]`,
  towards: phrase`auf|bis`,
  to: ' auf ',
  endsInValue: [phrase`{task} <value:auf **>`],
  notAStatement: phrase`was|ob|wie|wann|nicht|^(es|heute|morgen)$`,
};
