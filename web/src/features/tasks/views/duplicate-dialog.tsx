import { type ReactNode, type SubmitEvent, useState } from 'react';
import { useNavigate } from 'react-router';
import type { Project } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../../../data/dates.ts';
import { useCopy } from '../../../data/sync/provider.tsx';
import { useProjectEdits } from '../../../data/tasks/projects.ts';
import { Button } from '../../../ui/button.tsx';
import { Dialog, DialogActions } from '../../../ui/dialog.tsx';
import { FormError } from '../../../ui/field.tsx';
import { t } from '../../../ui/i18n.ts';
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
  const [name, setName] = useState(t('{name} (copy)', { name: project.name }));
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
    <Dialog title={t('Duplicate project')} onClose={onClose}>
      <form onSubmit={submit} className="space-y-4">
        <p className="text-muted">
          {t('The copy has the same sections, tasks and dependencies, and all of its tasks are open.')}
        </p>
        <TextField
          label={t('Name')}
          autoFocus
          value={name}
          onChange={setName}
          onFocus={(event) => event.target.select()}
        />
        {firstDay && (
          <TextField
            type="date"
            label={t('First date')}
            description={describeShift(shiftDays)}
            value={newFirstDay}
            onChange={setNewFirstDay}
          />
        )}
        <FormError error={save.error} />
        <DialogActions>
          <Button onPress={onClose}>{t('Cancel')}</Button>
          <Button type="submit" variant="primary" isPending={save.isPending} isDisabled={!name.trim()}>
            {t('Duplicate')}
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}

function describeShift(days: number): string {
  if (days > 0) return t('Every date moves {days, plural, one {# day} other {# days}} later.', { days });
  if (days < 0) return t('Every date moves {days, plural, one {# day} other {# days}} earlier.', { days: -days });
  return t('Choose another day, and every date moves with it.');
}
