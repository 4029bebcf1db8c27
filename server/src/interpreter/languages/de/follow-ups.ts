import type { Part } from '../language.ts';
import { phrase } from '../notation.ts';
import { show } from './words.ts';

export const followUps: Part<'followUps'> = {
  opening: phrase`^(nein|doch|lieber|besser|und|nur|ohne|ich meinte)`,
  closings: phrase`[,] (bitte|danke)`,
  correction: [phrase`((nein|ach|sorry|oh|moment|ups)[,] ){0,3}[(ich mein[t]e|[doch ]lieber|besser|doch) ]<text:**>`],
  retraction: phrase`^(nein|ach|sorry|moment|ups|doch)|ich mein[t]e`,
  same: [phrase`[und ]<task:**> (auch|ebenfalls)`, phrase`(und[ auch]|auch|dasselbe für|das gleiche für) <task:**>`],
  narrowing: [phrase`[${show} ]nur <text:**>`, phrase`(und|was ist mit) <text:**>`],
  leavingOut: [phrase`[(und|aber) ](ohne|außer|nicht) <task:**>`],
};
