import type { CalendarDate, Time } from '@internationalized/date';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  TimeField as AriaTimeField,
  Calendar,
  CalendarCell,
  CalendarGrid,
  CalendarGridBody,
  CalendarGridHeader,
  CalendarHeaderCell,
  type CalendarProps,
  DateInput,
  DateSegment,
  Heading,
  type TimeFieldProps,
} from 'react-aria-components';
import { IconButton } from './button.tsx';
import { FieldParts, type FieldProps } from './field.tsx';

/** A month to pick a day from, usually in a popover. */
export function DatePicker(props: Omit<CalendarProps<CalendarDate>, 'className' | 'children'>): ReactNode {
  return (
    <Calendar {...props} className="w-fit">
      <div className="mb-1 flex items-center">
        <Heading className="grow ps-2 font-medium" />
        <IconButton slot="previous" size="sm" icon={ChevronLeft} label="Previous month" />
        <IconButton slot="next" size="sm" icon={ChevronRight} label="Next month" />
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
  hideLabel,
  description,
  ...props
}: Omit<TimeFieldProps<Time>, 'className' | 'children'> & FieldProps): ReactNode {
  return (
    <AriaTimeField {...props}>
      <FieldParts label={label} hideLabel={hideLabel} description={description}>
        <DateInput className="field flex items-center">
          {(segment) => (
            <DateSegment
              segment={segment}
              className="rounded-sm px-px tabular-nums outline-none data-focused:bg-accent data-focused:text-on-accent data-placeholder:not-data-focused:text-muted"
            />
          )}
        </DateInput>
      </FieldParts>
    </AriaTimeField>
  );
}
