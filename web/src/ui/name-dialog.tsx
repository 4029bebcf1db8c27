import { type ReactNode, type SubmitEvent, useState } from 'react';
import { Button } from './button.tsx';
import { Dialog, DialogActions } from './dialog.tsx';
import { TextField } from './text-field.tsx';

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
  const [isSaving, setSaving] = useState(false);
  const [failure, setFailure] = useState<string>();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    setSaving(true);
    onSubmit(name.trim()).then(onClose, (error: Error) => {
      setFailure(error.message);
      setSaving(false);
    });
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <form onSubmit={submit}>
        <TextField label="Name" autoFocus value={name} onChange={setName} onFocus={(event) => event.target.select()} />
        {failure && (
          <p role="alert" className="mt-2 text-danger">
            {failure}
          </p>
        )}
        <DialogActions>
          <Button onPress={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" isPending={isSaving} isDisabled={!name.trim()}>
            {action}
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
