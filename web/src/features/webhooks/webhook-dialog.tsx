import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { CheckboxGroup, Form } from 'react-aria-components';
import type { Webhook, WebhookEvent, WebhookFormat } from '../../../../core/src/api/schemas/webhooks.ts';
import { useWebhookActions, useWebhookSpaces } from '../../data/webhooks.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Dialog, DialogActions } from '../../ui/dialog.tsx';
import { FieldLayout, FormError } from '../../ui/field.tsx';
import { t } from '../../ui/i18n.ts';
import { SecretDialog } from '../../ui/secret-dialog.tsx';
import { Select } from '../../ui/select.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { useAction } from '../../ui/use-action.ts';
import { eventLabels, formatLabels } from './labels.ts';

const allEvents = Object.keys(eventLabels) as WebhookEvent[];
const formats = Object.entries(formatLabels).map(([id, label]) => ({ id: id as WebhookFormat, label }));

const formatsByHost: [RegExp, WebhookFormat][] = [
  [/^hooks\.slack\.com$/, 'slack'],
  [/(^|\.)discord(app)?\.com$/, 'discord'],
  [/\.(logic\.azure|api\.powerplatform)\.com$/, 'teams'],
];

function likelyFormat(url: string): WebhookFormat {
  const host = URL.canParse(url) ? new URL(url).hostname : '';
  return formatsByHost.find(([pattern]) => pattern.test(host))?.[1] ?? 'json';
}

/** Changes the webhook, or makes one if none is given. */
export function WebhookDialog({ webhook, onClose }: { webhook?: Webhook; onClose(): void }): ReactNode {
  const spaces = useWebhookSpaces().map(({ id, name }) => ({ id, label: name }));
  const { create, update } = useWebhookActions();
  const [spaceId, setSpaceId] = useState(spaces[0]?.id ?? '');
  const [url, setUrl] = useState(webhook?.url ?? '');
  const [chosenFormat, setFormat] = useState(webhook?.format);
  const [events, setEvents] = useState(webhook?.events ?? allEvents);
  const format = chosenFormat ?? likelyFormat(url);

  const save = useAction(async () => {
    const settings = { url: url.trim(), format, events };
    if (webhook) await update(webhook.id, settings);
    const created = webhook ? undefined : await create({ ...settings, spaceId });
    // A chat does not check signatures.
    if (created?.format === 'json') return created.secret;
    onClose();
    return undefined;
  });

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    save.run();
  }

  if (save.result) {
    return (
      <SecretDialog
        title={t('Copy the signing secret')}
        value={save.result}
        copyLabel={t('Copy the secret')}
        onClose={onClose}
      >
        {t('It is shown this once. With it, the receiver can check that a delivery comes from Remit.')}
      </SecretDialog>
    );
  }
  return (
    <Dialog title={webhook ? t('Edit the webhook') : t('New webhook')} onClose={onClose}>
      <Form onSubmit={submit} className="space-y-4">
        <TextField
          label={t('Address')}
          placeholder="https://"
          type="url"
          isRequired
          autoFocus
          value={url}
          onChange={setUrl}
        />
        <Select label={t('Format')} options={formats} value={format} onChange={setFormat} />
        {!webhook && spaces.length > 1 && (
          <Select label={t('Space')} options={spaces} value={spaceId} onChange={setSpaceId} />
        )}
        <CheckboxGroup isRequired value={events} onChange={(chosen) => setEvents(chosen as WebhookEvent[])}>
          <FieldLayout label={t('webhook|Events')}>
            {allEvents.map((event) => (
              <Checkbox key={event} value={event} className="py-1">
                {t(eventLabels[event])}
              </Checkbox>
            ))}
          </FieldLayout>
        </CheckboxGroup>
        <FormError error={save.error} />
        <DialogActions>
          <Button onPress={onClose}>{t('Cancel')}</Button>
          <Button type="submit" variant="primary" isPending={save.isPending}>
            {webhook ? t('Save') : t('Create webhook')}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
