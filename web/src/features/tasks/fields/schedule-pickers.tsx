import {
  CalendarArrowUp,
  CalendarOff,
  type LucideIcon,
  Repeat,
  RepeatOff,
  SkipForward,
  Sun,
  Sunrise,
} from 'lucide-react';
import { type ReactNode, type SubmitEvent, useState } from 'react';
import { Button as AriaButton, DialogTrigger, Input, TextField } from 'react-aria-components';
import type { QuickAdd } from '../../../../../core/src/api/schemas/quick-add.ts';
import type { Task, TaskPatch } from '../../../../../core/src/api/schemas/tasks.ts';
import { isDay, startOfWeek } from '../../../../../core/src/dates/days.ts';
import { useDates } from '../../../data/dates.ts';
import { useParse, useParsed } from '../../../data/tasks/quick-add.ts';
import { Button } from '../../../ui/button.tsx';
import { Checkbox } from '../../../ui/checkbox.tsx';
import { DatePicker, TimeField } from '../../../ui/date-picker.tsx';
import { t } from '../../../ui/i18n.ts';
import { Popover } from '../../../ui/popover.tsx';
import { useToast } from '../../../ui/toast.tsx';
import { formatRepeat } from '../format.ts';

interface DueProps {
  due: string | null;
  /** By default, when there is a date to clear. */
  isClearable?: boolean;
  onChange(due: string | null): void;
}

interface DuePickerProps extends DueProps {
  label?: string;
  children: ReactNode;
}

export function DuePicker({ label = t('Due date'), children, onChange, ...props }: DuePickerProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  function choose(due: string | null): void {
    setOpen(false);
    onChange(due);
  }
  return (
    <DialogTrigger isOpen={isOpen} onOpenChange={setOpen}>
      {children}
      <Popover aria-label={label} placement="bottom start" className="w-61">
        <DueChoices {...props} onChange={choose} />
      </Popover>
    </DialogTrigger>
  );
}

function DueChoices({ due, isClearable = due !== null, onChange }: DueProps): ReactNode {
  const dates = useDates();
  const { today } = dates;
  const day = due ? dates.dayOf(due) : null;
  const [time, setTime] = useState(dates.timeOf(due));
  const chooseDay = (chosen: Temporal.PlainDate): void => onChange(dates.dueAt(chosen, time));
  const shortcuts = [
    { label: t('Today'), icon: Sun, day: today },
    { label: t('Tomorrow'), icon: Sunrise, day: today.add({ days: 1 }) },
    { label: t('Next week'), icon: CalendarArrowUp, day: startOfWeek(today).add({ weeks: 1 }) },
  ];

  function saveTime(event: SubmitEvent): void {
    event.preventDefault();
    event.stopPropagation();
    chooseDay(day ?? today);
  }

  return (
    <>
      <PhraseField
        label={t('Date in words')}
        placeholder={t('Try “friday 5pm”')}
        describe={(parsed) => parsed.due && dates.describe(parsed.due)}
        onSubmit={(parsed) => onChange(parsed.due)}
      />
      <div className="border-b p-1">
        {shortcuts.map(({ day: target, ...shortcut }) => (
          <QuickChoice
            key={shortcut.label}
            {...shortcut}
            note={dates.format(target, { weekday: 'short' })}
            onPress={() => chooseDay(target)}
          />
        ))}
        {isClearable && <QuickChoice label={t('No date')} icon={CalendarOff} onPress={() => onChange(null)} />}
      </div>
      <div className="p-2">
        <DatePicker label={t('Day')} value={day} onChange={chooseDay} />
      </div>
      <form onSubmit={saveTime} className="flex items-center gap-1 border-t p-2">
        <TimeField label={t('Time')} value={time} onChange={setTime} />
        <Button type="submit" size="sm" variant="ghost" isDisabled={!time} className="ms-auto">
          {t('Set time')}
        </Button>
        {day && dates.timeOf(due) && (
          <Button size="sm" variant="ghost" onPress={() => onChange(day.toString())}>
            {t('Clear')}
          </Button>
        )}
      </form>
    </>
  );
}

const commonRules = [
  'FREQ=DAILY',
  'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR',
  'FREQ=WEEKLY',
  'FREQ=WEEKLY;INTERVAL=2',
  'FREQ=MONTHLY',
  'FREQ=YEARLY',
];

interface RepeatPickerProps {
  task: Task;
  onChange(patch: TaskPatch): void;
  onSkip(): void;
  children: ReactNode;
}

function CommonRepeats({ onChoose }: { onChoose(repeat: string): void }): ReactNode {
  return commonRules.map((repeat) => (
    <QuickChoice key={repeat} label={formatRepeat(repeat)} icon={Repeat} onPress={() => onChoose(repeat)} />
  ));
}

export function RepeatPicker({ task, onChange, onSkip, children }: RepeatPickerProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  function choose(patch: TaskPatch): void {
    setOpen(false);
    onChange(patch);
  }

  function skip(): void {
    setOpen(false);
    onSkip();
  }

  /** The task keeps its own date, unless it has none or the phrase names a time. */
  function chooseParsed({ repeat, repeatAfterCompletion, due }: QuickAdd): void {
    choose({ repeat, repeatAfterCompletion, ...(((due && !isDay(due)) || !task.due) && { due }) });
  }

  return (
    <DialogTrigger isOpen={isOpen} onOpenChange={setOpen}>
      {children}
      <Popover aria-label={t('Repeat')} placement="bottom start" className="w-72">
        <PhraseField
          label={t('Repeat in words')}
          placeholder={t('Try “every 2nd monday”')}
          describe={({ repeat, repeatAfterCompletion }) => repeat && formatRepeat(repeat, repeatAfterCompletion)}
          onSubmit={chooseParsed}
        />
        {task.repeat && task.status !== 'Completed' && (
          <div className="border-b p-1">
            <QuickChoice label={t('Skip this date')} icon={SkipForward} onPress={skip} />
          </div>
        )}
        <div className="p-1">
          <CommonRepeats onChoose={(repeat) => choose({ repeat })} />
          {task.repeat && (
            <QuickChoice
              label={t('Stop repeating')}
              icon={RepeatOff}
              onPress={() => choose({ repeat: null, repeatAfterCompletion: false })}
            />
          )}
        </div>
        {task.repeat && (
          <Checkbox
            isSelected={task.repeatAfterCompletion}
            onChange={(repeatAfterCompletion) => onChange({ repeatAfterCompletion })}
            className="border-t px-3.5 py-2.5"
          >
            {t('Count from when it is completed')}
          </Checkbox>
        )}
      </Popover>
    </DialogTrigger>
  );
}

interface QuickChoiceProps {
  label: string;
  icon: LucideIcon;
  note?: string;
  onPress(): void;
}

/** A button for a common value, such as "Tomorrow", in a picker's popover. */
function QuickChoice({ label, icon: Icon, note, onPress }: QuickChoiceProps): ReactNode {
  return (
    <AriaButton
      onPress={onPress}
      className="flex h-8 w-full cursor-pointer items-center gap-2.5 rounded-lg px-2.5 text-start data-hovered:bg-hover"
    >
      <Icon className="text-muted" />
      <span className="grow">{label}</span>
      <span className="text-xs text-muted">{note}</span>
    </AriaButton>
  );
}

interface PhraseFieldProps {
  label: string;
  placeholder: string;
  /** Describes the parsed value, or returns null if the phrase has none for this field. */
  describe(parsed: QuickAdd): string | null;
  onSubmit(parsed: QuickAdd): void;
}

/** Takes a date or a repeat in words, as quick add does. */
function PhraseField({ label, placeholder, describe, onSubmit }: PhraseFieldProps): ReactNode {
  const toast = useToast();
  const parse = useParse();
  const [text, setText] = useState('');
  const data = useParsed({ text: text.trim() });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    event.stopPropagation();
    if (!text.trim()) return;
    parse({ text: text.trim() }).then((parsed) => describe(parsed) && onSubmit(parsed), toast.error);
  }

  return (
    <form onSubmit={submit} className="border-b">
      <TextField
        aria-label={label}
        value={text}
        onChange={setText}
        maxLength={200}
        autoFocus={matchMedia('(pointer: fine)').matches}
      >
        <Input placeholder={placeholder} className="h-10 w-full px-3.5 text-base outline-none sm:text-sm" />
      </TextField>
      <p role="status" className="px-3.5 text-[13px] text-muted not-empty:pb-2">
        {data && (describe(data) ?? t('Not understood yet'))}
      </p>
    </form>
  );
}
