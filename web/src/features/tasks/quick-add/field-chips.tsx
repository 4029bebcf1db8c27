import {
  AlarmClock,
  CalendarClock,
  CalendarDays,
  Flag,
  Hash,
  type LucideIcon,
  Repeat,
  Rows3,
  Tag,
  Timer,
  UserRound,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { QuickAdd, Span } from '../../../../../core/src/api/schemas/quick-add.ts';
import type { TaskPatch } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../../../data/dates.ts';
import { useMe } from '../../../data/me.ts';
import { useMembers } from '../../../data/spaces.ts';
import { applyLabelChanges } from '../../../data/tasks/edits.ts';
import { useProjects } from '../../../data/tasks/projects.ts';
import { findSection } from '../../../data/tasks/quick-add.ts';
import { useSections } from '../../../data/tasks/sections.ts';
import { Button } from '../../../ui/button.tsx';
import { t } from '../../../ui/i18n.ts';
import { RemovableChip } from '../../../ui/removable-chip.tsx';
import { AssigneePicker, LabelPicker, PriorityPicker } from '../fields/choice-pickers.tsx';
import { ProjectName, ProjectPicker } from '../fields/project-picker.tsx';
import { DuePicker } from '../fields/schedule-pickers.tsx';
import { SectionPicker } from '../fields/section-picker.tsx';
import { formatMinutes, formatReminder, formatRepeat, priorityName } from '../format.ts';
import { priorities } from '../task-options.tsx';

interface PresetFieldsProps {
  preset: TaskPatch & { spaceId: string };
  /** Fields that the text already sets. Their buttons are hidden. */
  typed: Span['field'][];
  onChange(patch: TaskPatch): void;
}

/** Buttons for the fields that can also be typed in the text. */
export function PresetFields({ preset, typed, onChange }: PresetFieldsProps): ReactNode {
  const { spaceId, projectId = null, sectionId = null, due = null, priority, labels = [], assigneeId } = preset;
  const dates = useDates();
  const sections = useSections(projectId);
  const isTeam = useMe().spaces.some(({ id, kind }) => id === spaceId && kind === 'organization');
  const assignee = useMembers(assigneeId ? spaceId : undefined)?.find(({ id }) => id === assigneeId);
  return (
    <>
      {!typed.includes('due') && !typed.includes('repeat') && !typed.includes('start') && (
        <DuePicker due={due} onChange={(chosen) => onChange({ due: chosen })}>
          <Button size="sm" icon={CalendarDays}>
            {due ? dates.describe(due) : t('Date')}
          </Button>
        </DuePicker>
      )}
      {!typed.includes('priority') && (
        <PriorityPicker value={priority} onChange={(chosen) => onChange({ priority: chosen })}>
          <Button size="sm" icon={Flag}>
            {priority ? priorities[priority].label : t('Priority')}
          </Button>
        </PriorityPicker>
      )}
      {(!typed.includes('labels') || labels.length > 0) && (
        <LabelPicker labels={labels} onChange={(change) => onChange({ labels: applyLabelChanges(labels, change) })}>
          <Button size="sm" icon={Tag} className="max-w-full">
            <span className="truncate">{labels.join(', ') || t('Labels')}</span>
          </Button>
        </LabelPicker>
      )}
      {!typed.includes('assignee') && (isTeam || assigneeId) && (
        <AssigneePicker spaceId={spaceId} value={assigneeId} onChange={(chosen) => onChange({ assigneeId: chosen })}>
          <Button size="sm" icon={UserRound}>
            {assignee?.name ?? t('Assignee')}
          </Button>
        </AssigneePicker>
      )}
      {!typed.includes('project') && (
        <ProjectPicker place={{ spaceId, projectId }} onChange={(place) => onChange({ ...place, sectionId: null })}>
          <Button size="sm" className="max-w-full">
            <ProjectName spaceId={spaceId} projectId={projectId} />
          </Button>
        </ProjectPicker>
      )}
      {!typed.includes('project') && !typed.includes('section') && projectId && sections.length > 0 && (
        <SectionPicker projectId={projectId} value={sectionId} onChange={(chosen) => onChange({ sectionId: chosen })}>
          <Button size="sm" icon={Rows3} className="max-w-full">
            <bdi className="truncate">{sections.find(({ id }) => id === sectionId)?.name ?? t('Section')}</bdi>
          </Button>
        </SectionPicker>
      )}
    </>
  );
}

const icons: Record<Span['field'], LucideIcon> = {
  due: CalendarDays,
  repeat: Repeat,
  priority: Flag,
  labels: Tag,
  project: Hash,
  assignee: UserRound,
  section: Rows3,
  start: CalendarClock,
  estimate: Timer,
  remindBefore: AlarmClock,
};

interface ParsedChipsProps {
  parsed: QuickAdd;
  /** The project that the task would go to, if that exists. */
  projectId: number | null | undefined;
  spans: readonly Span[];
  onDismiss(spans: Span[]): void;
}

/** A chip for each parsed field. Removing one keeps its words in the title. */
export function ParsedChips({ parsed, projectId, spans, onDismiss }: ParsedChipsProps): ReactNode {
  const dates = useDates();
  const isKnownProject = useProjects()?.some(({ name }) => name === parsed.project);
  const isKnownSection = findSection(useSections(projectId), parsed.section ?? '', projectId ?? 0);
  const due = parsed.due && dates.describe(parsed.due);
  const repeat = parsed.repeat && formatRepeat(parsed.repeat, parsed.repeatAfterCompletion);
  const hasOwnDate = spans.some(({ field }) => field === 'due');
  const meanings: Record<Span['field'], string | null> = {
    due,
    repeat: hasOwnDate ? repeat : `${repeat} · ${due}`,
    priority: priorityName(parsed.priority),
    project: isKnownProject ? parsed.project : t('{name} (new)', { name: parsed.project ?? '' }),
    assignee: parsed.assignee,
    section: isKnownSection ? parsed.section : t('{name} (new)', { name: parsed.section ?? '' }),
    start: parsed.start && t('Starts {date}', { date: dates.describe(parsed.start) }),
    estimate: formatMinutes(parsed.estimate ?? 0),
    remindBefore: formatReminder(parsed.remindBefore),
    labels: null,
  };

  // A day and its time may be separate spans, and share one chip.
  const parts = Map.groupBy(spans, ({ field, text }) => (field === 'labels' ? text : field));
  return [...parts].map(([key, ranges]) => {
    const { field, text } = ranges[0] as Span;
    const Icon = icons[field];
    const words = ranges.map((range) => range.text).join(' ');
    return (
      <RemovableChip
        key={key}
        removeLabel={t('Keep “{words}” in the title', { words })}
        onRemove={() => onDismiss(ranges)}
      >
        <Icon />
        <bdi className="truncate">{meanings[field] ?? text.slice(1)}</bdi>
      </RemovableChip>
    );
  });
}
