import { parseDate, parseTime, startOfWeek, today } from '@internationalized/date';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import {
  TimeField as AriaTimeField,
  Calendar,
  CalendarCell,
  CalendarGrid,
  CalendarGridBody,
  CalendarGridHeader,
  CalendarHeaderCell,
  DateInput,
  DateSegment,
  Heading,
} from 'react-aria-components';
import { IconButton } from './button.tsx';
import { FieldLayout } from './field.tsx';
import { t } from './i18n.ts';

interface DateFieldProps<Value> {
  label: string;
  value: Value | null;
}

/** The weekday that `DatePicker` starts its weeks on, from 1 for Monday to 7 for Sunday. */
export function firstWeekday(locale: string): number {
  return Temporal.PlainDate.from(startOfWeek(today('UTC'), locale).toString()).dayOfWeek;
}

export function DatePicker({
  label,
  value,
  onChange,
}: DateFieldProps<Temporal.PlainDate> & { onChange(day: Temporal.PlainDate): void }): ReactNode {
  return (
    <Calendar
      aria-label={label}
      value={value && parseDate(value.toString())}
      onChange={(day) => onChange(Temporal.PlainDate.from(day.toString()))}
      className="w-fit"
    >
      <div className="mb-1 flex items-center">
        <Heading className="grow ps-2 font-medium" />
        <IconButton slot="previous" size="sm" icon={ChevronLeft} label={t('Previous month')} />
        <IconButton slot="next" size="sm" icon={ChevronRight} label={t('Next month')} />
      </div>
      <CalendarGrid>
        <CalendarGridHeader>
          {(day) => <CalendarHeaderCell className="h-8 text-xs font-normal text-muted">{day}</CalendarHeaderCell>}
        </CalendarGridHeader>
        <CalendarGridBody>
          {(date) => (
            <CalendarCell
              date={date}
              className="grid size-8 cursor-pointer place-items-center rounded-lg text-[13px] tabular-nums data-disabled:opacity-40 data-hovered:bg-selected data-outside-month:invisible data-selected:bg-accent data-selected:text-on-accent data-today:font-semibold data-today:not-data-selected:text-accent"
            />
          )}
        </CalendarGridBody>
      </CalendarGrid>
    </Calendar>
  );
}

export function TimeField({
  label,
  value,
  onChange,
}: DateFieldProps<Temporal.PlainTime> & { onChange(time: Temporal.PlainTime | null): void }): ReactNode {
  // React Aria discards a half-typed time when it is given a new object.
  const time = useMemo(() => value && parseTime(value.toString()), [value]);
  return (
    <AriaTimeField value={time} onChange={(typed) => onChange(typed && Temporal.PlainTime.from(typed.toString()))}>
      <FieldLayout label={label} hideLabel>
        <DateInput className="field flex items-center">
          {(segment) => (
            <DateSegment
              segment={segment}
              className="rounded-sm px-px tabular-nums outline-none data-focused:bg-accent data-focused:text-on-accent data-placeholder:not-data-focused:text-muted"
            />
          )}
        </DateInput>
      </FieldLayout>
    </AriaTimeField>
  );
}
