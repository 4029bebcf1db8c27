import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { useMe } from '../../../data/me.ts';
import { LinkButton } from '../../../ui/button.tsx';
import { t } from '../../../ui/i18n.ts';
import { NotFoundPage } from '../../../ui/not-found-page.tsx';
import { PageHeader } from '../../../ui/page-header.tsx';
import { ChangeList } from '../change-list.tsx';

export function ChangesPage(): ReactNode {
  const { id } = useParams();
  const space = useMe().spaces.find((candidate) => candidate.id === id);
  if (!space) return <NotFoundPage />;
  return (
    <>
      <PageHeader title={t('Changes in {name}', { name: space.name })}>
        <LinkButton size="sm" href={`/spaces/${space.id}`}>
          {t('Back to the tasks')}
        </LinkButton>
      </PageHeader>
      <div className="relative min-h-0 grow overflow-y-auto">
        <div className="mx-auto max-w-2xl p-5 pb-24">
          <ChangeList spaceId={space.id} />
        </div>
      </div>
    </>
  );
}
