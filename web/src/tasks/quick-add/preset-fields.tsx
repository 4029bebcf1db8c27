import { CalendarDays, Flag, Tag, UserRound } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Span } from '../../../../core/src/api/schemas/quick-add.ts';
import type { TaskPatch } from '../../../../core/src/api/schemas/tasks.ts';
import { useMe } from '../../api/me.ts';
import { Button } from '../../ui/button.tsx';
import { relabelled } from '../data/edits.ts';
import { useMembers } from '../data/queries.ts';
import { useDates } from '../dates.ts';
import { AssigneePicker, PriorityPicker } from '../fields/choice-pickers.tsx';
import { DuePicker } from '../fields/due-picker.tsx';
import { LabelPicker } from '../fields/label-picker.tsx';
import { PlaceName, PlacePicker } from '../fields/place-picker.tsx';

interface PresetFieldsProps {
  preset: TaskPatch & { spaceId: string };
  /** The fields that the text has settled, which need no button. */
  typed: Span['field'][];
  onChange(patch: TaskPatch): void;
}

/** The same fields as the text can name, for those who would sooner point. */
export function PresetFields({ preset, typed, onChange }: PresetFieldsProps): ReactNode {
  const { spaceId, projectId = null, due = null, priority, labels = [], assigneeId } = preset;
  const dates = useDates();
  const isTeam = useMe().spaces.some(({ id, kind }) => id === spaceId && kind === 'organization');
  const assignee = useMembers(assigneeId ? spaceId : undefined)?.find(({ id }) => id === assigneeId);
  return (
    <>
      {!typed.includes('due') && !typed.includes('repeat') && (
        <DuePicker due={due} onChange={(chosen) => onChange({ due: chosen })}>
          <Button size="sm" icon={CalendarDays}>
            {due ? dates.describe(due) : 'Date'}
          </Button>
        </DuePicker>
      )}
      {!typed.includes('priority') && (
        <PriorityPicker value={priority} onChange={(chosen) => onChange({ priority: chosen })}>
          <Button size="sm" icon={Flag}>
            {priority ?? 'Priority'}
          </Button>
        </PriorityPicker>
      )}
      {(!typed.includes('labels') || labels.length > 0) && (
        <LabelPicker labels={labels} onChange={(change) => onChange({ labels: relabelled(labels, change) })}>
          <Button size="sm" icon={Tag} className="max-w-full">
            <span className="truncate">{labels.join(', ') || 'Labels'}</span>
          </Button>
        </LabelPicker>
      )}
      {!typed.includes('assignee') && (isTeam || assigneeId) && (
        <AssigneePicker spaceId={spaceId} value={assigneeId} onChange={(chosen) => onChange({ assigneeId: chosen })}>
          <Button size="sm" icon={UserRound}>
            {assignee?.name ?? 'Assignee'}
          </Button>
        </AssigneePicker>
      )}
      {!typed.includes('project') && (
        <PlacePicker place={{ spaceId, projectId }} onChange={onChange}>
          <Button size="sm" className="max-w-full">
            <PlaceName spaceId={spaceId} projectId={projectId} />
          </Button>
        </PlacePicker>
      )}
    </>
  );
}
