import { Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useAssistant } from '../../data/chat/threads.ts';
import { useCan } from '../../data/me.ts';
import { useTaskPages } from '../../data/tasks/lists.ts';
import { t } from '../../ui/i18n.ts';
import { Logo } from '../../ui/logo.tsx';
import { ListedTasks } from './listed-tasks.tsx';
import { Suggestions } from './suggestions.tsx';

export function Welcome({ showsToday, onAsk }: { showsToday?: boolean; onAsk(message: string): void }): ReactNode {
  const assistant = useAssistant();
  const canWrite = useCan('tasks:write');
  return (
    <div className="relative min-h-0 grow overflow-y-auto">
      <div className="mx-auto max-w-3xl px-4 pt-[min(14vh,14cqw)] pb-6 @2xl:px-6">
        <Logo size={36} />
        <h2 className="mt-4 text-xl font-semibold tracking-tight @2xl:text-[28px]">
          {canWrite ? t('What needs doing?') : t('What would you like to know?')}
        </h2>
        <p className="mt-2 min-h-6 leading-6 text-muted @2xl:text-[15px]">
          {assistant?.kind === 'model' &&
            t('The model {name} is answering, with your rights and no more.', { name: assistant.name })}
          {assistant?.kind === 'interpreter' &&
            t('The built-in interpreter is answering. It follows plain requests about tasks, and uses no model.')}
        </p>
        <Suggestions suggestions={assistant?.suggestions ?? []} onAsk={onAsk} className="mt-5" />
        {showsToday && assistant && <DueToday />}
      </div>
    </div>
  );
}

function DueToday(): ReactNode {
  const { tasks, hasMore, isLoading, error } = useTaskPages({ view: 'today', sort: 'due' }, 5);
  if (isLoading || error) return null;
  return (
    <div className="mt-10 animate-fade">
      <div className="mb-2 flex items-baseline justify-between">
        <h3 className="font-semibold">{t('Today')}</h3>
        {hasMore && (
          <Link to="/today" className="link text-[13px]">
            {t('See the rest')}
          </Link>
        )}
      </div>
      {tasks.length > 0 ? (
        <ListedTasks tasks={tasks} label={t('Due today')} />
      ) : (
        <p className="flex items-center gap-2.5 rounded-xl border border-dashed px-4 py-3.5 text-muted">
          <Sun />
          {t('Nothing is due today.')}
        </p>
      )}
    </div>
  );
}
