import { isDeepStrictEqual } from 'node:util';
import type { Translator } from '../../../../core/src/i18n/translator.ts';
import type { Turn } from '../../agent/conversation.ts';
import { translatorFor } from '../../lib/i18n.ts';
import { escapeMarkdown } from '../../lib/text.ts';
import { excerpt, listAnswer, summaryText, textAnswer } from '../format.ts';
import { type Change, type Context, type Edit, type Intent, isWrite } from '../intent.ts';
import { mergeEdits } from '../parse/edit.ts';
import { maxRequestLength } from '../parse/message.ts';
import { answerRemark, askWhatChanges } from '../replies.ts';
import type { Found } from '../resolve/references.ts';
import type { Resolved } from '../resolve/requests.ts';
import { type Answer, all, call, type Script, ToolError } from '../script.ts';
import * as read from './read.ts';
import * as write from './write.ts';

export interface RunContext extends Context {
  earlier: readonly Turn[];
  canWrite: boolean;
  /** The request of the turn before. */
  previous?: Intent;
}

function idsOf({ target }: Resolved): number[] {
  return typeof target === 'object' && target.outcome === 'found' ? target.ids : [];
}

function editOf({ edit, link }: Change, other: Resolved['other']): Edit {
  const ids = (other as Found | undefined)?.ids ?? [];
  return link ? mergeEdits(edit, { [link.field]: link.field === 'parentId' ? ids[0] : ids }) : edit;
}

/** Changes to the same tasks become one write, and so do completions that follow each other. */
function merge(requests: readonly Resolved[]): Resolved[] {
  const merged: Resolved[] = [];
  for (const request of requests) {
    const last = merged.at(-1);
    const { intent, other } = request;
    if (!isWrite(intent) && isDeepStrictEqual(intent, last?.intent)) continue;
    const isKnown =
      last && isWrite(last.intent) && !['duplicate', 'create'].includes(last.intent.kind) && last.target !== 'previous';
    const next = request.target === 'previous' && isKnown ? { ...request, target: last.target } : request;
    if (intent.kind === 'change') next.intent = { kind: 'change', target: intent.target, edit: editOf(intent, other) };
    const isAlike =
      last?.intent.kind === intent.kind && typeof last.target === 'object' && typeof next.target === 'object';
    if (
      isAlike &&
      last.intent.kind === 'change' &&
      next.intent.kind === 'change' &&
      String(idsOf(last)) === String(idsOf(next))
    ) {
      last.intent = { ...last.intent, edit: mergeEdits(last.intent.edit, next.intent.edit) };
    } else if (isAlike && (intent.kind === 'complete' || intent.kind === 'delete')) {
      last.target = { ...(last.target as Found), ids: [...new Set([...idsOf(last), ...idsOf(next)])] };
    } else merged.push({ ...next });
  }
  return merged;
}

function* carryOut(request: Resolved, context: RunContext): Script<write.Outcome> {
  const { intent, target } = request;
  const { earlier, previous } = context;
  const t = translatorFor(context.locale);
  if (typeof target === 'object' && 'choices' in target) {
    const caption =
      target.outcome === 'several' ? t('These tasks fit:') : t('No task has quite those words. These come closest:');
    return listAnswer(caption, target.choices.slice(0, 10), context);
  }
  const ids = idsOf(request);
  const [id = 0] = ids;
  switch (intent.kind) {
    case 'remark':
      return answerRemark(intent.remark, maxRequestLength, context.canWrite, context);
    case 'summary':
      return textAnswer(summaryText(yield* call('get_summary', {}), t));
    case 'list':
      return yield* read.listTasks(intent, earlier, context);
    case 'more':
      return yield* read.listMore(previous?.kind === 'list' ? previous : undefined, earlier, context);
    case 'show':
      return yield* ids.length > 1 ? read.showTasks(ids, context) : read.showTask(id, context);
    case 'history':
      return yield* read.showHistory(id, context);
    case 'blockers':
      return yield* read.showBlockers(id, context);
    case 'dependents':
      return yield* read.showDependents(id, context);
    case 'lookUp':
      return yield* read.lookUp(intent.input, t);
    case 'plan':
      return read.fromSpecialist(yield* call('plan', intent.input));
    case 'report':
      return read.fromSpecialist(yield* call('report', intent.input));
    case 'intake':
      return read.fromSpecialist(yield* call('intake', intent.input));
    case 'create':
      return yield* write.createTasks(
        target ? intent.drafts.map((draft) => ({ ...draft, parentId: id })) : intent.drafts,
        context,
      );
    case 'change':
      return Object.keys(intent.edit).length === 0
        ? askWhatChanges(ids, t)
        : yield* write.changeTasks(ids, intent.edit, context);
    case 'complete':
    case 'skip':
      return yield* write.completeTasks(ids, intent.kind === 'skip', earlier, context);
    case 'delete':
    case 'restore':
    case 'duplicate':
      return yield* write.applyTo(ids, `${intent.kind}_tasks`, context);
    case 'dropReminder':
      return yield* write.dropReminders(ids, context);
    case 'comment':
      return yield* write.commentOn(ids, intent.text, context);
    case 'project':
      return yield* write.manageProject(intent.input, t);
    case 'undo':
      return yield* write.undoLast(context);
  }
}

export function explainFailure(error: unknown, t: Translator, part?: string): Answer {
  if (!(error instanceof ToolError)) throw error;
  // The loop adds the question that asks for the confirmation.
  if (error.code === 'AwaitingConfirmation') return textAnswer('');
  const reason = escapeMarkdown(error.message);
  return textAnswer(part ? t('I could not do {part}: {reason}', { part: excerpt(part), reason }) : reason);
}

function* attempt(request: Resolved, isAlone: boolean, context: RunContext): Script<write.Outcome> {
  const { text, target } = request;
  const t = translatorFor(context.locale);
  if (target === 'previous')
    return textAnswer(t('I did not do {part}, as there was no task for it.', { part: excerpt(text) }));
  try {
    const outcome = yield* carryOut(request, context);
    const hasMore = target?.outcome === 'found' && target.hasMore;
    return hasMore
      ? { ...outcome, text: `${outcome.text}\n\n${t('More tasks may fit than I can take at once.')}` }
      : outcome;
  } catch (error) {
    return explainFailure(error, t, isAlone ? undefined : text);
  }
}

/** Carries the requests out in order, and says what became of each. */
export function* runRequests(requests: readonly Resolved[], context: RunContext): Script {
  const waiting = merge(requests);
  const isAlone = waiting.length === 1;
  const outcomes: write.Outcome[] = [];
  for (let first = waiting.shift(); first; first = waiting.shift()) {
    const last = outcomes.at(-1);
    const ids = last?.ids ?? last?.listing?.taskIds ?? [];
    const ready: Resolved =
      first.target === 'previous' && ids.length > 0 ? { ...first, target: { outcome: 'found', ids } } : first;
    const dependent = waiting.findIndex(({ target }) => target === 'previous');
    const together = [ready, ...waiting.splice(0, dependent < 0 ? waiting.length : dependent)];
    outcomes.push(...(yield* all(together.map((request) => attempt(request, isAlone, context)))));
  }
  const listed = outcomes.findLastIndex(({ listing }) => listing?.taskIds.length);
  const { listing = { taskIds: [] }, suggestions } = outcomes[listed] ?? outcomes.at(-1) ?? {};
  const join = (texts: (string | undefined)[]): string => texts.filter(Boolean).join('\n\n');
  const caption =
    listing.caption && join(outcomes.map(({ text }, index) => (index === listed ? listing.caption : text)));
  return {
    text: join(outcomes.map(({ text }) => text)),
    suggestions,
    listing: { ...listing, ...(caption && { caption }) },
  };
}
