import { Compass } from 'lucide-react';
import type { ReactNode } from 'react';
import { LinkButton } from './button.tsx';
import { EmptyState } from './empty-state.tsx';
import { PageHeader } from './page-header.tsx';

export function NotFoundPage(): ReactNode {
  return (
    <>
      <PageHeader title="Not found" />
      <EmptyState
        icon={Compass}
        title="There is nothing at this address"
        action={<LinkButton href="/">Go to the chat</LinkButton>}
      >
        The link may be mistyped, or meant for someone else.
      </EmptyState>
    </>
  );
}
