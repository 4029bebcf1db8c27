import type { ReactNode } from 'react';

interface PanelSectionProps {
  title: string;
  note?: string;
  action?: ReactNode;
  children: ReactNode;
}

export function PanelSection({ title, note, action, children }: PanelSectionProps): ReactNode {
  return (
    <div className="border-t pt-3">
      <div className="flex h-7 items-center gap-2">
        <h3 className="text-[13px] font-semibold">{title}</h3>
        <span className="grow text-xs text-muted tabular-nums">{note}</span>
        {action}
      </div>
      {children}
    </div>
  );
}
