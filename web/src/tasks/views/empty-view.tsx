import { Plus, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { TeamHint } from '../../admin/team-hint.tsx';
import { useMe } from '../../api/me.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { useQuickAdd } from '../quick-add/use-quick-add.ts';
import type { Refinements } from './refinements.ts';
import { useCanAdd } from './use-view.ts';
import type { View } from './view.ts';

export function EmptyView({ view, refinements }: { view: View; refinements: Refinements }): ReactNode {
  const quickAdd = useQuickAdd();
  const canAdd = useCanAdd();
  const hasTeam = useMe().spaces.some(({ kind }) => kind === 'organization');

  if (refinements.isRefined) {
    return (
      <EmptyState icon={SearchX} title="No task matches">
        Try fewer words, or fewer conditions.
      </EmptyState>
    );
  }
  const actions = canAdd && (
    <div className="flex gap-2">
      <Button icon={Plus} onPress={() => quickAdd.open()}>
        Add a task
      </Button>
      {view.empty.offersImport && (
        <LinkButton variant="ghost" href="/settings/transfer">
          Import from another app
        </LinkButton>
      )}
    </div>
  );
  return (
    <div className="overflow-y-auto pt-[8vh]">
      <EmptyState
        icon={view.icon}
        title={view.empty.title}
        action={view.query.assigneeId && !hasTeam ? <TeamHint /> : actions}
      >
        {view.empty.hint}
      </EmptyState>
    </div>
  );
}
