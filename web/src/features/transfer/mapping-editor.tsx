import { CircleHelp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type {
  ImportMapping,
  MappedField,
  MappingReport,
  StatusMeaning,
} from '../../../../core/src/api/schemas/transfer.ts';
import { Button } from '../../ui/button.tsx';
import { Select } from '../../ui/select.tsx';

const fieldNames: Record<MappedField, string> = {
  title: 'Title',
  description: 'Description',
  status: 'Status',
  due: 'Due',
  start: 'Start',
  priority: 'Priority',
  project: 'Project',
  section: 'Section',
  labels: 'Labels',
  assignee: 'Assignee',
  repeat: 'Repeat',
  estimate: 'Estimate',
};
const meanings: { id: StatusMeaning; label: string }[] = [
  { id: 'open', label: 'Open' },
  { id: 'done', label: 'Done' },
  { id: 'cancelled', label: 'Leave out' },
];
const noColumn = -1;
const grid = 'mt-2 grid grid-cols-2 gap-3 sm:grid-cols-3 *:min-w-0';

interface MappingProps {
  found: MappingReport;
  chosen: ImportMapping;
  onChange(mapping: ImportMapping): void;
}

/** How a table is read, in two lines that open into controls. They are open from the start if there is a question. */
export function MappingEditor({ found, chosen, onChange }: MappingProps): ReactNode {
  const [isOpen, setOpen] = useState(found.questions.length > 0);
  const columns = { ...found.columns, ...chosen.columns };
  const statuses = Object.entries(found.statuses);
  const fields = (Object.keys(fieldNames) as MappedField[]).filter((field) => field in columns);
  const options = [{ id: noColumn, label: 'None' }, ...found.headers.map((label, id) => ({ id, label }))];

  if (!isOpen) {
    const read = fields.flatMap((field) => (columns[field] ? `${fieldNames[field]}: ${columns[field]}` : []));
    const done = statuses.flatMap(([word, meaning]) => (meaning === 'done' ? word : []));
    return (
      <div className="flex items-start justify-between gap-3 p-4 text-[13px]">
        <div className="min-w-0 space-y-1 wrap-anywhere text-muted">
          <p>{read.join(' · ')}</p>
          {done.length > 0 && <p>Counted as done: {done.join(', ')}</p>}
        </div>
        <Button size="sm" aria-label="Change the columns and statuses" onPress={() => setOpen(true)}>
          Change
        </Button>
      </div>
    );
  }

  return (
    <div className="space-y-4 p-4 text-[13px] wrap-anywhere">
      {found.questions.map((question) => (
        <p key={question} className="flex gap-3 font-medium">
          <CircleHelp className="m-0.5 text-warning" />
          {question}
        </p>
      ))}
      <div>
        <h4 className="font-semibold">Columns</h4>
        <div className={grid}>
          {fields.map((field) => (
            <Select
              key={field}
              label={fieldNames[field]}
              options={options}
              value={found.headers.indexOf(columns[field] ?? '')}
              onChange={(id) =>
                onChange({ ...chosen, columns: { ...chosen.columns, [field]: found.headers[id] ?? null } })
              }
            />
          ))}
        </div>
      </div>
      {statuses.length > 0 && (
        <div>
          <h4 className="font-semibold">Statuses</h4>
          <div className={grid}>
            {statuses.map(([word, meaning]) => (
              <Select
                key={word}
                label={word}
                options={meanings}
                value={meaning}
                onChange={(id) => onChange({ ...chosen, statuses: { ...chosen.statuses, [word]: id } })}
              />
            ))}
          </div>
        </div>
      )}
    </div>
  );
}
