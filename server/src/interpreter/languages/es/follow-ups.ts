import type { Part } from '../language.ts';
import { phrase } from '../notation.ts';
import { show } from './words.ts';

export const followUps: Part<'followUps'> = {
  opening: phrase`^[¿](no|mejor|y|sólo|solamente|sin|perdón|espera)`,
  closings: phrase`[,] (por favor|gracias)`,
  correction: [
    phrase`((no|perdón|uy|espera|ay)[,] ){0,3}[(quería decir|quise decir|me refería a|mejor|que sea) ]<text:**>[ mejor]`,
  ],
  retraction: phrase`^(no|perdón|uy|espera|mejor)|(quería|quise) decir|me refería`,
  same: [phrase`[y ]<task:**> también`, phrase`[¿](y[ también]|también|lo mismo (para|con)) <task:**>`],
  narrowing: [phrase`[${show} ](sólo|solamente) <text:**>`, phrase`[¿]y <text:**>`],
  leavingOut: [phrase`[(y|pero) ](sin|excepto|menos) <task:**>`],
};
