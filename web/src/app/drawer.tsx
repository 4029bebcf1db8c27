import type { ReactNode } from 'react';
import { Dialog, Modal, ModalOverlay } from 'react-aria-components';
import { t } from '../ui/i18n.ts';

/** Shows the sidebar as an overlay on a phone. */
export function Drawer({ onClose, children }: { onClose(): void; children: ReactNode }): ReactNode {
  return (
    <ModalOverlay isOpen isDismissable onOpenChange={onClose} className="fixed inset-0 z-30 animate-fade bg-scrim">
      <Modal className="h-full w-fit animate-slide shadow-overlay">
        <Dialog aria-label={t('Sidebar')} className="flex h-full outline-none">
          {children}
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
