import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { Secret } from './copy-button.tsx';
import { Dialog, DialogActions } from './dialog.tsx';
import { t } from './i18n.ts';

interface SecretDialogProps {
  title: string;
  value: string;
  copyLabel: string;
  onClose(): void;
  /** What the secret is for. */
  children: ReactNode;
}

/** Shows a secret that has just been made, and cannot be shown again. */
export function SecretDialog({ title, value, copyLabel, onClose, children }: SecretDialogProps): ReactNode {
  return (
    <Dialog title={title} onClose={onClose}>
      <p className="mb-3 text-muted">{children}</p>
      <Secret value={value} copyLabel={copyLabel} />
      <DialogActions>
        <Button variant="primary" onPress={onClose}>
          {t('close|Done')}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
