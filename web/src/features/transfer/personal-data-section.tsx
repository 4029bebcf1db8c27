import { Download } from 'lucide-react';
import { type ReactNode, type SubmitEvent, useState } from 'react';
import { usePersonalData } from '../../data/transfer.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog, DialogActions } from '../../ui/dialog.tsx';
import { FormError } from '../../ui/field.tsx';
import { t } from '../../ui/i18n.ts';
import { Section } from '../../ui/section.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { useToast } from '../../ui/toast.tsx';
import { useAction } from '../../ui/use-action.ts';

export function PersonalDataSection(): ReactNode {
  const downloading = useAction(usePersonalData().download, useToast().error);
  const [isAsking, setAsking] = useState(false);
  return (
    <Section
      title={t('Your data')}
      description={t(
        'Everything that Remit keeps about you: your personal tasks with their files, your conversations, and your settings.',
      )}
    >
      <div className="flex flex-wrap gap-2">
        <Button icon={Download} isPending={downloading.isPending} onPress={() => downloading.run()}>
          {t('Download my data')}
        </Button>
        <Button onPress={() => setAsking(true)} className="text-danger">
          {t('Delete my data')}
        </Button>
      </div>
      {isAsking && <DeletionDialog onClose={() => setAsking(false)} />}
    </Section>
  );
}

function DeletionDialog({ onClose }: { onClose(): void }): ReactNode {
  const toast = useToast();
  const { erase } = usePersonalData();
  const [typed, setTyped] = useState('');
  const deleting = useAction(async () => {
    await erase();
    toast.show(t('Your data has been deleted'));
    onClose();
  });
  const confirmation = t('to type|delete');
  const isConfirmed = typed.trim().toLowerCase() === confirmation;

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (isConfirmed) deleting.run();
  }

  return (
    <Dialog role="alertdialog" title={t('Delete your data?')} onClose={onClose}>
      <form onSubmit={submit}>
        <p className="mb-4 leading-relaxed text-muted">
          {t(
            'Your personal tasks, conversations, notifications, API keys and calendar feed go for good. This cannot be undone. What you added to a team’s space stays there, and so does your account.',
          )}
        </p>
        <TextField
          label={t('Type “{confirmation}” to confirm', { confirmation })}
          autoFocus
          value={typed}
          onChange={setTyped}
        />
        <FormError error={deleting.error} className="mt-2" />
        <DialogActions>
          <Button onPress={onClose}>{t('Cancel')}</Button>
          <Button type="submit" variant="danger" isDisabled={!isConfirmed} isPending={deleting.isPending}>
            {t('Delete for good')}
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
