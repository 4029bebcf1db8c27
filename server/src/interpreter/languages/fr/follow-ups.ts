import type { Part } from '../language.ts';
import { phrase } from '../notation.ts';
import { show } from './words.ts';

export const followUps: Part<'followUps'> = {
  opening: phrase`^(non|plutôt|en fait|et|seulement|juste|uniquement|sans|pardon)`,
  closings: phrase`[,] (s'il (te|vous) plaît|stp|merci)`,
  correction: [
    phrase`((non|pardon|oups|en fait|attends|finalement)[,] ){0,3}[(je voulais dire|plutôt) ]<text:**>[ plutôt]`,
  ],
  retraction: phrase`^(non|pardon|oups|en fait|attends|finalement)|plutôt|je voulais dire`,
  same: [phrase`[et ]<task:**> aussi`, phrase`(et[ aussi]|(pareil|idem|même chose) pour) <task:**>`],
  narrowing: [phrase`[${show} ](seulement|juste|uniquement) <text:**>`, phrase`et <text:**>`],
  leavingOut: [phrase`[(et|mais) ](sans|sauf|pas) <task:**>`],
};
