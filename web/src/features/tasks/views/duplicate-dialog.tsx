import { type ReactNode, type SubmitEvent, useState } from 'react';
import { useNavigate } from 'react-router';
import type { Project } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../../../data/dates.ts';
import { useCopy } from '../../../data/sync/provider.tsx';
import { useProjectEdits } from '../../../data/tasks/projects.ts';
import { Button } from '../../../ui/button.tsx';
import { Dialog, DialogActions } from '../../../ui/dialog.tsx';
import { FormError } from '../../../ui/field.tsx';
import { pluralize } from '../../../ui/format.ts';
import { TextField } from '../../../ui/text-field.tsx';
import { useAction } from '../../../ui/use-action.ts';

export function DuplicateDialog({ project, onClose }: { project: Project; onClose(): void }): ReactNode {
  const { duplicate } = useProjectEdits();
  const navigate = useNavigate();
  const dates = useDates();
  const earliest = useCopy(({ rows }) =>
    rows.tasks
      .filter(({ projectId, deletedAt }) => projectId === project.id && !deletedAt)
      .flatMap(({ start, due }) => start ?? due ?? [])
      .sort()
      .at(0),
  );
  const firstDay = earliest ? dates.dayOf(earliest) : undefined;
  const [name, setName] = useState(`${project.name} (copy)`);
  const [newFirstDay, setNewFirstDay] = useState(firstDay?.toString() ?? '');
  const shiftDays = firstDay && /^\d{4}-/.test(newFirstDay) ? firstDay.until(newFirstDay).days : 0;

  const save = useAction(async () => {
    const { id } = await duplicate(project, { name: name.trim(), shiftDays });
    onClose();
    navigate(`/projects/${id}`);
  });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    save.run();
  }

  return (
    <Dialog title="Duplicate project" onClose={onClose}>
      <form onSubmit={submit} className="space-y-4">
        <p className="text-muted">
          The copy has the same sections, tasks and dependencies, and all of its tasks are open.
        </p>
        <TextField label="Name" autoFocus value={name} onChange={setName} onFocus={(event) => event.target.select()} />
        {firstDay && (
          <TextField
            type="date"
            label="First date"
            description={
              shiftDays === 0
                ? 'Choose another day, and every date moves with it.'
                : `Every date moves ${pluralize(Math.abs(shiftDays), 'day')} ${shiftDays > 0 ? 'later' : 'earlier'}.`
            }
            value={newFirstDay}
            onChange={setNewFirstDay}
          />
        )}
        <FormError error={save.error} />
        <DialogActions>
          <Button onPress={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" isPending={save.isPending} isDisabled={!name.trim()}>
            Duplicate
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
