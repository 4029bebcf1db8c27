import { AppError, invalidInput, notFound } from '../../../core/src/api/errors.ts';
import { limits } from '../../../core/src/api/limits.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { CreatedWebhook, NewWebhook, Webhook, WebhookPatch } from '../../../core/src/api/schemas/webhooks.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import type { Audit } from '../identity/audit.ts';
import { findSpace } from '../tasks/access.ts';
import type { FeedPosition } from '../tasks/feed/task-feed.ts';
import { mayOwn, requireAdmin, requireRights } from './access.ts';
import type { WebhookDeps } from './deps.ts';
import { lockSpace, unfollowIfUnused } from './follow.ts';
import { newSecret } from './signature.ts';
import { hostOf, markDisabled } from './switch-off.ts';
import type { WebhookDb, WebhookRow } from './tables.ts';

function present(row: WebhookRow, ownerName: string | undefined): Webhook {
  const { id, url, events, format } = row;
  return {
    id,
    spaceId: row.space_id,
    url,
    events,
    format,
    enabled: row.disabled_reason === null,
    disabledReason: row.disabled_reason,
    owner: { id: row.owner_id, name: ownerName ?? null },
    createdAt: row.created_at,
  };
}

async function follow(tx: WebhookDb, spaceId: string, position: FeedPosition): Promise<void> {
  const insert = tx.insertInto('webhook_spaces').values({ space_id: spaceId, position });
  await insert.onConflict((conflict) => conflict.doNothing()).execute();
}

/** The webhooks of each space. Every method checks the caller's rights. */
export class Subscriptions {
  readonly #deps: WebhookDeps;
  readonly #audit: Audit;

  constructor(deps: WebhookDeps, audit: Audit) {
    this.#deps = deps;
    this.#audit = audit;
  }

  async list(principal: Principal, spaceId?: string): Promise<Webhook[]> {
    const { db, directory } = this.#deps;
    requireRights(principal);
    if (spaceId) requireAdmin(principal, spaceId);
    const spaceIds = spaceId ? [spaceId] : principal.spaces.map(({ id }) => id).filter((id) => mayOwn(principal, id));
    const rows = await db
      .selectFrom('webhooks')
      .selectAll()
      .where('space_id', 'in', spaceIds)
      .orderBy('created_at')
      .execute();
    const names = await directory.names(rows.map((row) => row.owner_id));
    return rows.map((row) => present(row, names.get(row.owner_id)));
  }

  async find(principal: Principal, id: string): Promise<WebhookRow> {
    requireRights(principal);
    const row = await this.#deps.db.selectFrom('webhooks').selectAll().where('id', '=', id).executeTakeFirst();
    if (!row || !findSpace(principal, row.space_id)) throw notFound('Webhook', id);
    requireAdmin(principal, row.space_id);
    return row;
  }

  async create(principal: Principal, { spaceId, url, events, format }: NewWebhook): Promise<CreatedWebhook> {
    requireAdmin(principal, spaceId);
    this.#checkAddress(url);
    const { position, entryId } = await this.#deps.journal.end(spaceId);
    const row = await this.#inSpace(spaceId, async (tx) => {
      const others = await tx.selectFrom('webhooks').select('id').where('space_id', '=', spaceId).execute();
      if (others.length >= limits.webhooksPerSpace) {
        const limit = limits.webhooksPerSpace;
        const message = msg('The limit is {limit} webhooks for one space. Delete one first.', { limit });
        throw new AppError('conflict', 'TooManyWebhooks', message);
      }
      await follow(tx, spaceId, position);
      const values = { space_id: spaceId, owner_id: principal.person.id, url, format, events: [...new Set(events)] };
      return tx
        .insertInto('webhooks')
        .values({ ...values, secret: newSecret(), after_entry_id: entryId })
        .returningAll()
        .executeTakeFirstOrThrow();
    });
    await this.#record(principal, 'Added', row);
    return { ...present(row, principal.person.name), secret: row.secret };
  }

  /** What happened while a webhook was off is not sent afterwards. */
  async update(principal: Principal, id: string, { url, events, format, enabled }: WebhookPatch): Promise<Webhook> {
    const { space_id: spaceId } = await this.find(principal, id);
    if (url) this.#checkAddress(url);
    const end = enabled ? await this.#deps.journal.end(spaceId) : undefined;
    const row = await this.#inSpace(spaceId, async (tx) => {
      const before = await tx.selectFrom('webhooks').selectAll().where('id', '=', id).executeTakeFirst();
      if (!before) throw notFound('Webhook', id);
      if (enabled === false && !before.disabled_reason) await markDisabled(tx, before, 'manual');
      if (end) await follow(tx, spaceId, end.position);
      const restart = end && before.disabled_reason ? { disabled_reason: null, after_entry_id: end.entryId } : {};
      return tx
        .updateTable('webhooks')
        .set({ url, format, events: events && [...new Set(events)], owner_id: principal.person.id, ...restart })
        .where('id', '=', id)
        .returningAll()
        .executeTakeFirstOrThrow();
    });
    await this.#record(principal, 'Changed', row);
    return present(row, principal.person.name);
  }

  async remove(principal: Principal, id: string): Promise<void> {
    const row = await this.find(principal, id);
    await this.#delete(row);
    await this.#record(principal, 'Deleted', row);
  }

  /** For the download of someone's data. It checks no rights, and leaves out the secrets. */
  async ownedBy({ person }: Principal): Promise<Webhook[]> {
    return (await this.#rowsOf(person.id)).map((row) => present(row, person.name));
  }

  async erase(personId: string): Promise<void> {
    for (const row of await this.#rowsOf(personId)) await this.#delete(row);
  }

  #rowsOf(personId: string): Promise<WebhookRow[]> {
    return this.#deps.db.selectFrom('webhooks').selectAll().where('owner_id', '=', personId).execute();
  }

  #delete({ id, space_id: spaceId }: WebhookRow): Promise<void> {
    return this.#inSpace(spaceId, async (tx) => {
      await tx.deleteFrom('webhooks').where('id', '=', id).execute();
      await unfollowIfUnused(tx, spaceId);
    });
  }

  #inSpace<Result>(spaceId: string, work: (tx: WebhookDb) => Promise<Result>): Promise<Result> {
    return this.#deps.db.transaction().execute(async (tx) => {
      await lockSpace(tx, spaceId);
      return work(tx);
    });
  }

  #checkAddress(url: string): void {
    const problem = this.#deps.outbound.refusalOf(url);
    if (problem) throw invalidInput(msg('url: {problem}', { problem }), [{ field: 'url', problem }]);
  }

  #record(principal: Principal, verb: string, row: WebhookRow): Promise<void> {
    return this.#audit.recordBy(
      principal,
      'admin.action',
      `${verb} a webhook to ${hostOf(row)} in space ${row.space_id}`,
    );
  }
}
