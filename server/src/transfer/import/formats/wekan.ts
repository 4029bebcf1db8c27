import { z } from 'zod';
import { msg } from '../../../../../core/src/i18n/message.ts';
import { checklistText, paragraphs } from '../checklist.ts';
import { DateParser } from '../date-parser.ts';
import { type ParseResult, presentParts, type ReadContext, skipped } from '../draft.ts';
import { draftsOf, looseFlag, looseList, looseText } from '../files/json.ts';

const sort = z.coerce.number().catch(0);

const Board = z.object({
  _format: z.string().startsWith('wekan-board'),
  title: looseText,
  cards: z.array(z.unknown()),
  lists: looseList(z.object({ _id: looseText, title: looseText, archived: looseFlag, sort })),
  labels: looseList(z.object({ _id: looseText, name: looseText, color: looseText })),
  users: looseList(
    z.object({ _id: looseText, username: looseText, profile: z.object({ fullname: looseText }).optional() }),
  ),
  checklists: looseList(z.object({ _id: looseText, cardId: looseText, title: looseText, sort })),
  checklistItems: looseList(z.object({ checklistId: looseText, title: looseText, isFinished: looseFlag, sort })),
  comments: looseList(z.object({ cardId: looseText, text: looseText, createdAt: looseText })),
  attachments: looseList(z.object({ cardId: looseText })),
});

const Card = z.object({
  _id: looseText,
  title: z.string(),
  description: looseText,
  archived: looseFlag,
  listId: looseText,
  parentId: looseText,
  labelIds: looseList(z.string()),
  assignees: looseList(z.string()),
  sort,
  createdAt: looseText,
  startAt: looseText,
  dueAt: looseText,
  dueComplete: looseFlag,
  endAt: looseText,
  customFields: looseList(z.object({ value: z.unknown().refine(Boolean) })),
});

function inOrder<Item extends { sort: number }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => a.sort - b.sort);
}

export function readWekan(document: unknown, context: ReadContext): ParseResult | undefined {
  const board = Board.safeParse(document).data;
  if (!board) return undefined;
  const dates = new DateParser(context);
  const lists = new Map(board.lists.map((list) => [list._id, list.title]));
  const labels = new Map(board.labels.map(({ _id, name, color }) => [_id, name || color]));
  const users = new Map(board.users.map(({ _id, username, profile }) => [_id, profile?.fullname || username]));
  const checklists = Map.groupBy(inOrder(board.checklists), ({ cardId }) => cardId);
  const items = Map.groupBy(inOrder(board.checklistItems), ({ checklistId }) => checklistId);
  const comments = Map.groupBy(board.comments, ({ cardId }) => cardId);
  const withFiles = new Set(board.attachments.map(({ cardId }) => cardId));
  const toText = ({ _id, title }: (typeof board.checklists)[0]): string =>
    checklistText(
      title,
      (items.get(_id) ?? []).map((item) => ({ text: item.title, isDone: item.isFinished })),
    );

  const drafts = draftsOf(board.cards, Card, (card, row) => {
    if (card.archived) return skipped(row, msg('It is archived.'));
    const [assignee = '', ...otherAssignees] = card.assignees;
    return {
      row,
      title: card.title,
      identity: card._id,
      refs: [card._id],
      parent: card.parentId,
      description: paragraphs(card.description, ...(checklists.get(card._id) ?? []).map(toText)),
      status: card.endAt || card.dueComplete ? 'Completed' : 'Pending',
      start: dates.due(card.startAt, row),
      due: dates.due(card.dueAt, row),
      project: board.title,
      section: lists.get(card.listId),
      position: card.sort,
      labels: card.labelIds.flatMap((id) => labels.get(id) ?? []),
      assigneeId: users.get(assignee),
      ...dates.history(card.createdAt, card.endAt, row),
      comments: comments
        .get(card._id)
        ?.map(({ text, createdAt }) => ({ text, createdAt: dates.instant(createdAt, row) })),
      lost: presentParts([
        [msg('custom fields'), card.customFields],
        [msg('assignees after the first'), otherAssignees],
        [msg('attached files'), withFiles.has(card._id)],
      ]),
    };
  });
  const sections = inOrder(board.lists.filter(({ archived }) => !archived)).map(({ title }) => title);
  return { format: 'wekan-json', drafts, projects: [{ name: board.title, boardColumns: 'section', sections }] };
}
