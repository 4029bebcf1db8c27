import { clsx } from 'clsx';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton, Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { Button } from './button.tsx';
import { t } from './i18n.ts';

interface DialogProps {
  title: string;
  onClose(): void;
  /** Leaves out the heading and the padding. The title still names the dialog. */
  bare?: boolean;
  wide?: boolean;
  role?: 'dialog' | 'alertdialog';
  children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, onClose, bare, wide, role, children }: DialogProps): ReactNode {
  return (
    <ModalOverlay
      isOpen
      isDismissable
      onOpenChange={onClose}
      className="fixed inset-0 z-40 flex animate-fade flex-col items-center overflow-y-auto bg-scrim p-3 sm:before:basis-[13vh]"
    >
      <Modal
        className={clsx(
          'w-full shrink-0 animate-appear rounded-2xl border bg-raised shadow-overlay',
          wide ? 'max-w-2xl' : 'max-w-md',
        )}
      >
        <AriaDialog
          role={role}
          aria-label={bare ? title : undefined}
          className={clsx('relative outline-none', !bare && 'p-5')}
        >
          {!bare && (
            <Heading slot="title" className="mb-4 pe-8 text-base font-semibold wrap-anywhere">
              {title}
            </Heading>
          )}
          {children}
          {!bare && (
            <AriaButton
              aria-label={t('Close')}
              onPress={onClose}
              className="absolute end-4 top-4 cursor-pointer rounded-lg p-2 text-muted data-hovered:bg-hover"
            >
              <X />
            </AriaButton>
          )}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}

export function DialogActions({ children }: { children: ReactNode }): ReactNode {
  return <div className="mt-5 flex justify-end gap-2">{children}</div>;
}

interface ConfirmDialogProps extends Pick<DialogProps, 'title' | 'onClose' | 'children'> {
  action: string;
  onConfirm(): void;
}

/** Use it only for actions that cannot be undone. */
export function ConfirmDialog({ title, action, onConfirm, onClose, children }: ConfirmDialogProps): ReactNode {
  function confirm(): void {
    onConfirm();
    onClose();
  }
  return (
    <Dialog role="alertdialog" title={title} onClose={onClose}>
      <p className="wrap-anywhere text-muted">{children}</p>
      <DialogActions>
        <Button onPress={onClose}>{t('Cancel')}</Button>
        <Button variant="danger" onPress={confirm}>
          {action}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
