import { type ReactNode, type SubmitEvent, useState } from 'react';
import { Button } from './button.tsx';
import { Dialog, DialogActions } from './dialog.tsx';
import { FormError } from './field.tsx';
import { t } from './i18n.ts';
import { TextField } from './text-field.tsx';
import { useAction } from './use-action.ts';

interface NameDialogProps {
  title: string;
  action: string;
  initialName?: string;
  /** The dialog closes once this resolves, and shows the message if it rejects. */
  onSubmit(name: string): Promise<unknown>;
  onClose(): void;
}

/** Asks for one name, to create or rename something. */
export function NameDialog({ title, action, initialName = '', onSubmit, onClose }: NameDialogProps): ReactNode {
  const [name, setName] = useState(initialName);
  const save = useAction(() => onSubmit(name.trim()).then(onClose));

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    save.run();
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <form onSubmit={submit}>
        <TextField
          label={t('Name')}
          autoFocus
          value={name}
          onChange={setName}
          onFocus={(event) => event.target.select()}
        />
        <FormError error={save.error} className="mt-2" />
        <DialogActions>
          <Button onPress={onClose}>{t('Cancel')}</Button>
          <Button type="submit" variant="primary" isPending={save.isPending} isDisabled={!name.trim()}>
            {action}
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
