import { parseQuickAdd } from '../../../../../core/src/dates/parse/quick-add.ts';
import { tasksPerCall } from '../../../tools/task-fields.ts';
import type { Command, Context, Draft } from '../command.ts';
import { createCommand, type Fields, readDraft } from '../draft.ts';
import { anyPlace, type Place, splitPlace } from '../place.ts';
import { anywhere, phrase, type Rule, rule, unless } from '../rule.ts';
import { capitalise, gap, list } from '../vocabulary.ts';

const put = phrase`[re[-| ]]add|put|place|include|insert|append|stick|throw|(jot|write|note)[ down]|mark down`;
const onto = 'to|on|onto|in|into|under';
const notAQuestion = unless('what|which|is|are|did|do|does|have|has|read|tell|show|check');
const somewhereElse = anywhere(
  phrase`(${onto}) ((my|the|your|our|this) |[* ](playlist|account|cart|basket|card|contacts)$)`,
);
const notAThing = /^(?:[\d ]+(?:and|to|plus|\+)|up|more|me) /i;

/** "Milk, eggs and bread" is three items. Without a comma only short ones split: "wash and dry the car" is one. */
function itemsIn(text: string): string[] {
  if (text.includes('\n')) return text.split('\n').map((line) => line.replace(/^ *(?:[-*•]|\d+[.)]) /, '').trim());
  const items = text.split(/[,;] (?:and )?| and (?=[^,;]{1,100}$)/i);
  const longest = Math.max(...items.map((item) => item.split(' ').length));
  return longest <= (/[,;] /.test(text) ? 6 : 2) ? items : [text];
}

/** A piece with no title, such as "tomorrow" or "high priority", applies to all the others. */
export function createEach(text: string, shared: Fields, context: Context): Command {
  const items = itemsIn(text).filter((item) => /[\p{L}\p{N}\p{S}]/u.test(item));
  if (items.length > tasksPerCall) return { kind: 'remark', remark: 'tooMany' };
  const pieces = items.map((item) => readDraft(item, context));
  const common: Draft = Object.assign({ title: '' }, shared, ...pieces.filter(({ title }) => !title));
  const drafts = pieces.filter(({ title }) => title).map((draft) => ({ ...common, ...draft }));
  return createCommand(drafts.length > 0 ? drafts : [common], context);
}

function addTo(name: string, items: string, context: Context): Command | null {
  const place = anyPlace(name, context);
  return place && createEach(items, place, context);
}

/** Matches only a project, a space or no place: "add this song to my playlist" is not about tasks. */
function addWithPlace([verb = '', text = '']: string[], context: Context): Command | null {
  const isAdd = /^(?:add|jot|note down)/i.test(verb);
  const { title: undated, spans } = parseQuickAdd(text, { ...context, projects: [] });
  const couldNameProject = isAdd && /,| and |^\S+ to \S+$/.test(undated);
  const readPlace = (name: string): Place | null =>
    anyPlace(name, context) ?? (couldNameProject && /^\p{Lu}\p{L}+$/u.test(name) ? { project: name } : null);

  // A date after the place applies to every item. One before it applies to its own item.
  const closing = spans.filter(({ end }) => !text.slice(end).includes(undated.slice(-8)));
  const [items, place] = splitPlace(text.slice(0, closing[0]?.start).replace(/,? $/, ''), onto, readPlace);
  if (place) {
    const isMove =
      (place.project || place.spaceId) &&
      (isAdd ? /^(?:it|that|them|#\d+)$/i : /^(?:it|that|them|the|#\d+)\b/i).test(items);
    if (isMove && !context.preamble) return null;
    const { title: _, ...fields } = readDraft(closing.map((span) => span.text).join(' '), context);
    return createEach(items, { ...place, ...fields }, context);
  }
  const isVague = /^(?:an?|some|this|that) /i.test(text) && spans.length === 0;
  return isAdd && !isVague && !somewhereElse.test(undated) && !notAThing.test(text)
    ? createEach(text, {}, context)
    : null;
}

export const addRules: Rule[] = [
  rule(
    [
      phrase`(to|on|in) <${list}>[,][ please| can you] ${put} <**>`,
      phrase`${put} (to|on) <${list}>[,|:]${gap}<**>`,
      phrase`${put} to <*>:${gap}<**>`,
      phrase`update <${list}> (with|to include|by adding) <**>`,
      phrase`<${list}> (needs|should have|should include) <*>[ added| on it]`,
    ],
    ([name = '', items = ''], context) => addTo(name, items, context),
  ),
  rule(
    [
      phrase`${notAQuestion}<*> (needs to|has to|should|must) (go|be[ put| added]) (${onto}) <${list}>`,
      phrase`(i (need|want|would like)|have|get) <*> [to be ](put|added|placed|included) (${onto}) <${list}>`,
      phrase`make sure [that ]<*> (is|goes|gets[ put| added]) (${onto}) <${list}>`,
      phrase`i (need|want) <*> (${onto}) <${list}>`,
    ],
    ([items = '', name = ''], context) =>
      /^(?:to|you|all|every\w*|the (?:items|things))\b/i.test(items) ? null : addTo(name, items, context),
  ),
  rule([phrase`<${put}>[:]${gap}<**>`], addWithPlace),
  rule(
    [
      phrase`(create|make|start|begin|set up|prepare|generate|new) ${unless('a list of (?:all )?my')}<${list}>[ (called|named|for) <**>]`,
      phrase`(open[ up]|bring up|i (need|want)) a new <${list}>[ (called|named|for) <**>]`,
    ],
    ([name = '', called], context) => {
      const place = called ? { project: capitalise(called) } : anyPlace(name, context);
      return { kind: 'create', drafts: [{ title: '', ...place }] };
    },
  ),
];
