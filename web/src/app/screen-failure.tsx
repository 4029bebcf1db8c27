import { CloudOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { t } from '../ui/i18n.ts';
import { PageHeader } from '../ui/page-header.tsx';

export function ScreenFailure(): ReactNode {
  return (
    <>
      <PageHeader title={t('Not available')} />
      <div role="alert">
        <EmptyState
          icon={CloudOff}
          title={t('This screen could not be shown')}
          action={<Button onPress={() => location.reload()}>{t('Reload')}</Button>}
        >
          {t('You may be offline, or Remit may have been updated. Reload when you have a connection.')}
        </EmptyState>
      </div>
    </>
  );
}
