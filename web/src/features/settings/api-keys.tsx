import { Plus } from 'lucide-react';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { CheckboxGroup, Form } from 'react-aria-components';
import type { Right } from '../../../../core/src/api/rights.ts';
import type { ApiKey } from '../../../../core/src/api/schemas/account.ts';
import { isoInstant } from '../../../../core/src/dates/days.ts';
import { type KeyOwner, useApiDocsUrl, useCreateKey, useKeys, useRevokeKey } from '../../data/keys.ts';
import { useMe } from '../../data/me.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { type Column, DataTable } from '../../ui/data-table.tsx';
import { ConfirmDialog, Dialog, DialogActions } from '../../ui/dialog.tsx';
import { FieldLayout, FormError } from '../../ui/field.tsx';
import { formatDays } from '../../ui/format.ts';
import { rich, t } from '../../ui/i18n.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { SecretDialog } from '../../ui/secret-dialog.tsx';
import { Section } from '../../ui/section.tsx';
import { Select } from '../../ui/select.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { useToast } from '../../ui/toast.tsx';
import { useAction } from '../../ui/use-action.ts';
import { Timestamp } from '../common/timestamp.tsx';
import { rightLabels } from './access-labels.ts';

function columnsFor(whose: KeyOwner): Column<ApiKey>[] {
  const owner: Column<ApiKey> = { title: t('Owner'), cell: (key) => <bdi>{key.owner.name}</bdi> };
  return [
    {
      title: t('Name'),
      cell: (key) => (
        <>
          <bdi className="font-medium wrap-anywhere">{key.name}</bdi>
          <code className="block text-xs text-muted">{key.hint}…</code>
        </>
      ),
    },
    ...(whose === 'mine' ? [] : [owner]),
    {
      title: t('Scopes'),
      cell: ({ scopes }) => (
        <span className="flex flex-wrap gap-1">
          {scopes.map((scope) => (
            <Badge key={scope}>{scope}</Badge>
          ))}
        </span>
      ),
    },
    { title: t('Last used'), cell: ({ lastUsedAt }) => (lastUsedAt ? <Timestamp value={lastUsedAt} /> : t('Never')) },
    { title: t('Expires'), cell: ({ expiresAt }) => <Expiry at={expiresAt} /> },
  ];
}

function Expiry({ at }: { at: string | null }): ReactNode {
  if (!at) return t('Never');
  return Date.parse(at) < Date.now() ? <Badge tone="warning">{t('Expired')}</Badge> : <Timestamp value={at} />;
}

export function KeyTable({ whose }: { whose: KeyOwner }): ReactNode {
  const toast = useToast();
  const keys = useKeys(whose);
  const revoke = useRevokeKey(whose);
  const [revoking, setRevoking] = useState<ApiKey>();

  const action: Column<ApiKey> = {
    title: t('Action'),
    kind: 'action',
    cell: (key) => (
      <Button size="sm" aria-label={t('Revoke {name}', { name: key.name })} onPress={() => setRevoking(key)}>
        {t('Revoke')}
      </Button>
    ),
  };
  const columns = [...columnsFor(whose), action];

  return (
    <>
      <Loaded query={keys}>
        {(rows) => (
          <DataTable label={t('API keys')} columns={columns} rows={rows} emptyText={t('There are no keys yet.')} />
        )}
      </Loaded>
      {revoking && (
        <ConfirmDialog
          title={t('Revoke this key?')}
          action={t('Revoke')}
          onConfirm={() => revoke(revoking.id).then(() => toast.show(t('Key revoked')), toast.error)}
          onClose={() => setRevoking(undefined)}
        >
          {rich('Whatever uses “{name}” stops working at once. This cannot be undone.', {
            name: <bdi>{revoking.name}</bdi>,
          })}
        </ConfirmDialog>
      )}
    </>
  );
}

export function KeySettings(): ReactNode {
  const docsUrl = useApiDocsUrl();
  const [isCreating, setCreating] = useState(false);
  return (
    <Section
      title={t('API keys')}
      description={rich(
        'For scripts, calendars and other agents. A key acts as you, and loses any right that you lose. See <link>what the API offers</link>.',
        {
          link: (text) => (
            <a href={docsUrl} target="_blank" rel="noreferrer" className="link">
              {text}
            </a>
          ),
        },
      )}
      action={
        <Button variant="primary" icon={Plus} onPress={() => setCreating(true)}>
          {t('New key')}
        </Button>
      }
    >
      <KeyTable whose="mine" />
      {isCreating && <NewKeyDialog onClose={() => setCreating(false)} />}
    </Section>
  );
}

const lifetimes = [7, 30, 90, 365];

function NewKeyDialog({ onClose }: { onClose(): void }): ReactNode {
  // An API key cannot create keys, so that scope is not offered.
  const offered = useMe().scopes.filter((scope) => scope !== 'keys');
  const [name, setName] = useState('');
  const [scopes, setScopes] = useState<Right[]>(offered.slice(0, 1));
  const [days, setDays] = useState(90);
  const create = useAction(useCreateKey());

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    create.run({ name, scopes, expiresAt: isoInstant(Temporal.Now.instant().add({ hours: days * 24 })) });
  }

  if (create.result) {
    return (
      <SecretDialog
        title={t('Copy your key')}
        value={create.result.key}
        copyLabel={t('Copy the key')}
        onClose={onClose}
      >
        {t('It is shown this once. Send it as a Bearer token, or in the X-Api-Key header.')}
      </SecretDialog>
    );
  }
  return (
    <Dialog title={t('New API key')} onClose={onClose}>
      <Form onSubmit={submit} className="space-y-4">
        <TextField
          label={t('Name')}
          placeholder={t('What will use it')}
          isRequired
          autoFocus
          value={name}
          onChange={setName}
        />
        <CheckboxGroup isRequired value={scopes} onChange={(chosen) => setScopes(chosen as Right[])}>
          <FieldLayout label={t('It may')}>
            {offered.map((scope) => (
              <Checkbox key={scope} value={scope} className="py-1">
                {t(rightLabels[scope])}
              </Checkbox>
            ))}
          </FieldLayout>
        </CheckboxGroup>
        <Select
          label={t('Expires after')}
          options={lifetimes.map((id) => ({ id, label: formatDays(id) }))}
          value={days}
          onChange={setDays}
        />
        <FormError error={create.error} />
        <DialogActions>
          <Button onPress={onClose}>{t('Cancel')}</Button>
          <Button type="submit" variant="primary" isPending={create.isPending}>
            {t('Create key')}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
