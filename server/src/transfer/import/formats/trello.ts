import { z } from 'zod';
import { msg } from '../../../../../core/src/i18n/message.ts';
import { checklistText, paragraphs } from '../checklist.ts';
import { DateParser } from '../date-parser.ts';
import { type ParseResult, presentParts, type ReadContext, skipped } from '../draft.ts';
import { draftsOf, looseFlag, looseList, looseText } from '../files/json.ts';

const position = z.coerce.number().catch(0);
const Label = z.object({ id: looseText, name: looseText, color: looseText });

const Checklist = z.object({
  id: looseText,
  idCard: looseText,
  name: looseText,
  checkItems: looseList(z.object({ name: looseText, state: looseText, due: looseText, pos: position })),
});
type Checklist = z.infer<typeof Checklist>;

const CommentAction = z.object({
  type: z.literal('commentCard'),
  date: looseText,
  data: z.object({ text: z.string(), card: z.object({ id: z.string() }) }),
});

const Board = z.object({
  name: looseText,
  cards: z.array(z.unknown()),
  lists: looseList(z.object({ id: looseText, name: looseText, closed: looseFlag, pos: position })),
  labels: looseList(Label),
  members: looseList(z.object({ id: looseText, fullName: looseText })),
  checklists: looseList(Checklist),
  actions: looseList(CommentAction),
});

const Card = z.object({
  id: looseText,
  name: z.string(),
  desc: looseText,
  closed: looseFlag,
  due: looseText,
  dueComplete: looseFlag,
  dueReminder: z.int().min(0).optional().catch(undefined),
  dateCompleted: looseText,
  start: looseText,
  idList: looseText,
  pos: position,
  idLabels: looseList(z.string()),
  idMembers: looseList(z.string()),
  labels: looseList(Label),
  checklists: looseList(Checklist),
  attachments: looseList(z.object({ name: looseText, url: z.string() })),
  customFieldItems: looseList(z.unknown()),
  badges: z.object({ comments: z.int() }).catch({ comments: 0 }),
});

function asMarkdown({ name, checkItems }: Checklist): string {
  const items = checkItems
    .toSorted((a, b) => a.pos - b.pos)
    .map((item) => ({ text: item.name, isDone: item.state === 'complete' }));
  return checklistText(name, items);
}

export function readTrello(document: unknown, context: ReadContext): ParseResult | undefined {
  const board = Board.safeParse(document).data;
  if (!board) return undefined;
  const dates = new DateParser(context);
  const lists = new Map(board.lists.map(({ id, name }) => [id, name]));
  const archivedLists = new Set(board.lists.filter(({ closed }) => closed).map(({ id }) => id));
  const labels = new Map(board.labels.map((label) => [label.id, label]));
  const members = new Map(board.members.map(({ id, fullName }) => [id, fullName]));
  const checklists = Map.groupBy(board.checklists, ({ idCard }) => idCard);
  const commentsByCard = Map.groupBy(board.actions.toReversed(), ({ data }) => data.card.id);

  const drafts = draftsOf(board.cards, Card, (card, row) => {
    if (card.closed) return skipped(row, msg('It is archived.'));
    if (archivedLists.has(card.idList))
      context.warn(msg('Its list is archived, but the card is not, so it is kept.'), row);
    const cardChecklists = checklists.get(card.id) ?? card.checklists;
    const comments = commentsByCard.get(card.id) ?? [];
    const cardLabels = [...card.labels, ...card.idLabels.flatMap((id) => labels.get(id) ?? [])];
    const links = card.attachments.map(({ name, url }) => `- [${name || url}](${url})`).join('\n');
    const [member = '', ...otherMembers] = card.idMembers;
    return {
      row,
      title: card.name,
      identity: card.id,
      description: paragraphs(card.desc, ...cardChecklists.map(asMarkdown), links),
      status: card.dueComplete ? 'Completed' : 'Pending',
      start: dates.due(card.start, row),
      due: dates.due(card.due, row),
      remindBefore: card.dueReminder,
      project: board.name,
      section: lists.get(card.idList),
      position: card.pos,
      labels: cardLabels.map(({ name, color }) => name || color),
      assigneeId: members.get(member),
      completedAt: dates.instant(card.dateCompleted, row),
      comments: comments.map(({ date, data }) => ({ text: data.text, createdAt: dates.instant(date, row) })),
      lost: presentParts([
        [
          msg('the dates of checklist items'),
          cardChecklists.some(({ checkItems }) => checkItems.some(({ due }) => due)),
        ],
        [msg('custom fields'), card.customFieldItems],
        [msg('members after the first'), otherMembers],
        [msg('attached files, which are linked instead'), links],
        [msg('older comments, which Trello leaves out of its export'), card.badges.comments > comments.length],
      ]),
    };
  });
  const sections = board.lists
    .filter(({ closed }) => !closed)
    .sort((a, b) => a.pos - b.pos)
    .map(({ name }) => name);
  return { format: 'trello-json', drafts, projects: [{ name: board.name, boardColumns: 'section', sections }] };
}
