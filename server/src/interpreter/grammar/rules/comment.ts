import type { Command, Context } from '../command.ts';
import { unquote } from '../normalize.ts';
import { phrase, type Rule, rule, unless } from '../rule.ts';
import { readTarget } from '../target.ts';
import { gap, looseTaskNoun, word } from '../vocabulary.ts';

function comment(task: string, text: string, context: Context): Command {
  return { kind: 'comment', target: readTarget(task, context), text: unquote(text) };
}

const namedTask = phrase`[my |the ]${unless('an?|my|the')}(${word} ){1,4}${looseTaskNoun}|[task ]#${'\\d+'}|task ${'\\d+'}`;

export const commentRules: Rule[] = [
  rule(
    [
      phrase`[(add|leave|put|write) [a ]](comment|note) (on|to|for) ${unless('self')}<*>(:|,| saying| that says)${gap}<**>`,
      phrase`(change|update|edit|modify) <${namedTask}> to (include|mention|add) <**>`,
    ],
    ([task = '', text = ''], context) => comment(task, text, context),
  ),
  rule(
    [
      phrase`(add [a |the ](comment|note)|comment) <("|“)**("|”)> (on|to) <*>`,
      phrase`(add|include) ${unless('(?:an? )?(?:sub-?task|label|tag)')}<*> (to|in${'(?<=include .*)'}) <${namedTask}>${'(?<!s|do item)'}`,
      phrase`add [a note (to|that) ]${unless('(?:an? )?(?:sub-?task|label|tag|reminder|task)')}<*> to <(my|the) reminder (for|to|about) *>`,
    ],
    ([text = '', task = ''], context) => comment(task, text, context),
  ),
];
