import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { useMe } from '../../api/me.ts';
import { NotFoundPage } from '../../layout/not-found-page.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { PageHeader } from '../../ui/page-header.tsx';
import { ChangeList } from '../history/change-list.tsx';

export function ChangesPage(): ReactNode {
  const { id } = useParams();
  const space = useMe().spaces.find((candidate) => candidate.id === id);
  if (!space) return <NotFoundPage />;
  return (
    <>
      <PageHeader title={`Changes in ${space.name}`}>
        <LinkButton size="sm" href={`/spaces/${space.id}`}>
          Back to the tasks
        </LinkButton>
      </PageHeader>
      <div className="relative min-h-0 grow overflow-y-auto">
        <div className="mx-auto max-w-2xl p-5 pb-24">
          <ChangeList path={`/api/spaces/${space.id}/history`} spaceId={space.id} namesTasks />
        </div>
      </div>
    </>
  );
}
