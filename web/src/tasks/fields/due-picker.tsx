import { type CalendarDate, startOfWeek, type Time } from '@internationalized/date';
import { CalendarArrowUp, CalendarOff, Sun, Sunrise } from 'lucide-react';
import { type ReactNode, type SubmitEvent, useState } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { useMe } from '../../api/me.ts';
import { Button } from '../../ui/button.tsx';
import { DatePicker, TimeField } from '../../ui/date-picker.tsx';
import { Popover } from '../../ui/popover.tsx';
import { useDates } from '../dates.ts';
import { PhraseField } from './phrase-field.tsx';
import { Shortcut } from './shortcut.tsx';

interface DueProps {
  due: string | null;
  /** By default, when there is a date to clear. */
  isClearable?: boolean;
  onChange(due: string | null): void;
}

export function DuePicker({ children, onChange, ...props }: DueProps & { children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  function choose(due: string | null): void {
    setOpen(false);
    onChange(due);
  }
  return (
    <DialogTrigger isOpen={isOpen} onOpenChange={setOpen}>
      {children}
      <Popover aria-label="Due date" placement="bottom start" className="w-61">
        <DueChoices {...props} onChange={choose} />
      </Popover>
    </DialogTrigger>
  );
}

function DueChoices({ due, isClearable = due !== null, onChange }: DueProps): ReactNode {
  const { locale } = useMe();
  const dates = useDates();
  const { today } = dates;
  const day = due ? dates.dayOf(due) : null;
  const [time, setTime] = useState<Time | null>(dates.timeOf(due));
  const chooseDay = (chosen: CalendarDate): void => onChange(dates.dueAt(chosen, time));
  const shortcuts = [
    { label: 'Today', icon: Sun, day: today },
    { label: 'Tomorrow', icon: Sunrise, day: today.add({ days: 1 }) },
    { label: 'Next week', icon: CalendarArrowUp, day: startOfWeek(today, locale, 'mon').add({ weeks: 1 }) },
  ];

  function saveTime(event: SubmitEvent): void {
    event.preventDefault();
    event.stopPropagation();
    chooseDay(day ?? today);
  }

  return (
    <>
      <PhraseField
        label="Date in words"
        placeholder="Try “friday 5pm”"
        describe={(reading) => reading.due && dates.describe(reading.due)}
        onSubmit={(reading) => onChange(reading.due)}
      />
      <div className="border-b p-1">
        {shortcuts.map(({ day: target, ...shortcut }) => (
          <Shortcut
            key={shortcut.label}
            {...shortcut}
            note={dates.format(target, { weekday: 'short' })}
            onPress={() => chooseDay(target)}
          />
        ))}
        {isClearable && <Shortcut label="No date" icon={CalendarOff} onPress={() => onChange(null)} />}
      </div>
      <div className="p-2">
        <DatePicker aria-label="Day" value={day} onChange={chooseDay} />
      </div>
      <form onSubmit={saveTime} className="flex items-center gap-1 border-t p-2">
        <TimeField label="Time" hideLabel value={time} onChange={setTime} />
        <Button type="submit" size="sm" variant="ghost" isDisabled={!time} className="ms-auto">
          Set time
        </Button>
        {day && dates.timeOf(due) && (
          <Button size="sm" variant="ghost" onPress={() => onChange(day.toString())}>
            Clear
          </Button>
        )}
      </form>
    </>
  );
}
