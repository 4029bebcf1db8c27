import { editDraft } from '../data/drafts.ts';
import type { Update } from '../data/sync/database.ts';
import type { Snapshot } from '../data/sync/local-copy.ts';

const draftName = 'outbox';

/** Keeps an outbox that is not stored among this tab's drafts, so that it survives a redirect to Keycloak. */
export function carryOutbox(
  personId: string,
  { outbox, realIds, changeIds }: Pick<Snapshot, 'outbox' | 'realIds' | 'changeIds'>,
): void {
  const update: Update = { putEntries: [...outbox], meta: { realIds, changeIds } };
  if (outbox.length > 0) editDraft(personId, draftName, () => JSON.stringify(update));
}

export function takeCarriedOutbox(personId: string): Update | undefined {
  let update: Update | undefined;
  editDraft(personId, draftName, (text) => {
    if (text) update = JSON.parse(text);
    return '';
  });
  return update;
}
