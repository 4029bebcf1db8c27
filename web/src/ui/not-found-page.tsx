import { Compass } from 'lucide-react';
import type { ReactNode } from 'react';
import { LinkButton } from './button.tsx';
import { EmptyState } from './empty-state.tsx';
import { t } from './i18n.ts';
import { PageHeader } from './page-header.tsx';

export function NotFoundPage(): ReactNode {
  return (
    <>
      <PageHeader title={t('Not found')} />
      <EmptyState
        icon={Compass}
        title={t('There is nothing at this address')}
        action={<LinkButton href="/">{t('Go to the chat')}</LinkButton>}
      >
        {t('The link may be mistyped, or meant for someone else.')}
      </EmptyState>
    </>
  );
}
