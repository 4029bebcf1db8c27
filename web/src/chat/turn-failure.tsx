import { CircleAlert, RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';

export function TurnFailure({ reason, retry }: { reason: string; retry?(): void }): ReactNode {
  return (
    <div className="mb-2 flex min-h-10 animate-appear items-center gap-2.5 rounded-xl bg-danger-soft py-1.5 ps-3.5 pe-1.5">
      <CircleAlert className="text-danger" />
      <p role="alert" className="grow wrap-anywhere">
        {reason}
      </p>
      {retry && (
        <Button size="sm" variant="ghost" icon={RotateCw} onPress={retry}>
          Retry
        </Button>
      )}
    </div>
  );
}
