import { CalendarDays, Flag, Hash, type LucideIcon, Repeat, Tag, UserRound } from 'lucide-react';
import type { ReactNode } from 'react';
import type { QuickAdd, Span } from '../../../../core/src/api/schemas/quick-add.ts';
import { useProjects } from '../data/queries.ts';
import { useDates } from '../dates.ts';
import { RemovableChip } from '../fields/removable-chip.tsx';
import { nameRepeat } from '../wording.ts';

const icons: Record<Span['field'], LucideIcon> = {
  due: CalendarDays,
  repeat: Repeat,
  priority: Flag,
  labels: Tag,
  project: Hash,
  assignee: UserRound,
};

interface UnderstoodProps {
  reading: QuickAdd;
  spans: readonly Span[];
  onDismiss(spans: Span[]): void;
}

/** What each highlighted stretch will become, with a button to leave it as plain words instead. */
export function Understood({ reading, spans, onDismiss }: UnderstoodProps): ReactNode {
  const dates = useDates();
  const isKnownProject = useProjects()?.some(({ name }) => name === reading.project);
  const due = reading.due && dates.describe(reading.due);
  const repeat = reading.repeat && nameRepeat(reading.repeat, reading.repeatAfterCompletion);
  const hasOwnDate = spans.some(({ field }) => field === 'due');
  const meanings: Record<Span['field'], string | null> = {
    due,
    repeat: hasOwnDate ? repeat : `${repeat} · ${due}`,
    priority: `${reading.priority} priority`,
    project: isKnownProject ? reading.project : `${reading.project} (new)`,
    assignee: reading.assignee,
    labels: null,
  };

  // A day and its time may be two stretches, and are still one date.
  const parts = Map.groupBy(spans, ({ field, text }) => (field === 'labels' ? text : field));
  return [...parts].map(([key, stretches]) => {
    const { field, text } = stretches[0] as Span;
    const Icon = icons[field];
    const words = stretches.map((stretch) => stretch.text).join(' ');
    return (
      <RemovableChip key={key} removal={`Keep “${words}” in the title`} onRemove={() => onDismiss(stretches)}>
        <Icon />
        <bdi className="truncate">{meanings[field] ?? text.slice(1)}</bdi>
      </RemovableChip>
    );
  });
}
