import type { CalendarDate } from '@internationalized/date';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { useCan } from '../../api/me.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { useTaskEdits } from '../data/edits.ts';
import { useDates } from '../dates.ts';
import { useQuickAdd } from '../quick-add/use-quick-add.ts';

const frame = 'mb-1 flex h-12 items-end justify-between border-b ps-2.5 pe-1 pb-1 @xl/list:ms-9 @xl/list:ps-0';
const heading = 'text-[13px] leading-7 font-semibold';

export function OverdueHeading({ tasks }: { tasks: Task[] }): ReactNode {
  const { update } = useTaskEdits();
  const dates = useDates();
  const mayMove = tasks.length <= limits.bulkItems && tasks.every(({ can }) => can.edit);
  const moveToToday = (): unknown => update(tasks, { dueDay: dates.today.toString() }, 'moved to today');
  return (
    <div className={frame}>
      <h2 className={`${heading} text-danger`}>Overdue</h2>
      {mayMove && (
        <Button size="sm" variant="ghost" onPress={moveToToday}>
          Move to today
        </Button>
      )}
    </div>
  );
}

export function DayHeading({ day }: { day: CalendarDate }): ReactNode {
  const dates = useDates();
  const quickAdd = useQuickAdd();
  const name = dates.nameDay(day);
  const date = dates.shortDate(day);
  return (
    <div className={frame}>
      <h2 className={heading}>
        {name}{' '}
        <span className="ms-1 font-normal text-muted">
          {name === date ? dates.format(day, { weekday: 'long' }) : date}
        </span>
      </h2>
      {useCan('tasks:write') && (
        <IconButton
          size="sm"
          icon={Plus}
          label={`Add a task for ${date}`}
          excludeFromTabOrder
          onPress={() => quickAdd.open({ due: day.toString() })}
        />
      )}
    </div>
  );
}
