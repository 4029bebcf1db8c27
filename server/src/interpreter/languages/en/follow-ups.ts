import { phrase } from '../notation.ts';
import { show } from './words.ts';

/** Messages that only make sense after an earlier one. */
export const followUps = {
  /** A whole request that has one of these may still build on the last. */
  opening: phrase`^scratch that, *|^make (it|that) ${'\\d'}*|^(no|nope|sorry|oops|wait|actually|narrow|filter|and|only|just|which|any|how many|what about|how about|of|from|among|without|not|hide|show[ me] (only|just))|only$|instead$`,
  closings: phrase`[,] (please|thanks)`,
  correction: [
    phrase`((no|nope|sorry|oops|wait|actually|hmm|oh|hang on|scratch that|oh and|and|also|ok[ay]|ugh|whoops|ah|on second thought[s]|not that one|wrong (one|task)|not ${'[^,]{1,40}'},)[,|.|!] ){0,5}[(i mean[t]|i said|(make|let's make|can you make|could you make|change) (that|it)[ to]|rather|better|it should be|(it|that)('s| is)|let's say|that should [have ]be[en]|that was (meant|supposed) to be) ]<text:**>[ instead| then| rather| actually| too| as well| would be better| is better| works better| is fine| will do|[,] not *]`,
  ],
  /** These count from the date that was just set. */
  shifts: { later: phrase`the (day after[ that]|next day|following day)`, earlier: phrase`the day before[ that]` },
  /** After a new task, these correct its title. */
  retitling: [
    phrase`((no|nope|sorry|oops|wait|actually|typo)[,|.|!] ){0,3}(i mean[t]|(it|that) should (say|read)) <text:**>[[,] not *]`,
  ],
  /** One of these shows that the last request was about the wrong task. */
  retraction: phrase`^[(ah|oh|ugh|hmm|er|um)[,] ](no|nope|sorry|oops|whoops|wait|actually|not|wrong)|i mean[t]|instead$`,
  same: [
    phrase`[and ][do ][the ]same [thing ](for|with|to) <task:**>`,
    phrase`[and |also ]<task:**>[,] (too|as well|also)`,
    phrase`(and|also|plus|[and ](what|how) about)[ also] <task:**>`,
  ],
  narrowing: [
    phrase`[(and|but|now|ok[ay][,]) ][${show} ](only|just)[ show[ me]] <text:**>`,
    phrase`<text:**> only`,
    phrase`(narrow|filter|limit|cut)[ (that|it|them|those|this|the list)][ down] (to|by)[ just| only] <text:**>`,
    phrase`(and|[and ](what|how) about) <text:**>`,
    phrase`(which|any|how many|are any)[ ones| of (them|those|these)] [are |is |have ]<text:**>`,
    phrase`(of|from|among) (those|these|them)[,] [which [ones ]are |what('s| is) ]<text:**>`,
  ],
  /** A filter by itself narrows the last list, unless it is a whole request. */
  filterAlone: [phrase`<text:**>`],
  leavingOut: [phrase`[(and|but) ](not|without|except[ for]|excluding|hide|leave out|minus|ignore) <task:**>`],
};
