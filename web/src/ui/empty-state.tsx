import { CloudOff, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { t } from './i18n.ts';

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
  action?: ReactNode;
}

export function EmptyState({ icon: Icon, title, children, action }: EmptyStateProps): ReactNode {
  return (
    <div className="mx-auto flex max-w-sm flex-col items-center px-4 py-16 text-center">
      <span className="mb-4 rounded-2xl bg-hover p-3 text-muted">
        <Icon className="size-6" />
      </span>
      <h2 className="text-base font-semibold wrap-anywhere">{title}</h2>
      {children && <p className="mt-1.5 leading-relaxed text-pretty wrap-anywhere text-muted">{children}</p>}
      {action && <div className="mt-5">{action}</div>}
    </div>
  );
}

export function LoadFailure({ error, retry }: { error: Error; retry(): unknown }): ReactNode {
  return (
    <div role="alert">
      <EmptyState
        icon={CloudOff}
        title={t('This could not be loaded')}
        action={<Button onPress={() => retry()}>{t('Try again')}</Button>}
      >
        {error.message}
      </EmptyState>
    </div>
  );
}
