import { CircleHelp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type {
  ImportMapping,
  MappedField,
  MappingReport,
  StatusMeaning,
} from '../../../../core/src/api/schemas/transfer.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { Button } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import { Select } from '../../ui/select.tsx';

const fieldNames: Record<MappedField, Message> = {
  title: msg('Title'),
  description: msg('Description'),
  status: msg('Status'),
  due: msg('Due'),
  start: msg('Start'),
  priority: msg('Priority'),
  project: msg('Project'),
  section: msg('Section'),
  labels: msg('Labels'),
  assignee: msg('Assignee'),
  repeat: msg('Repeat'),
  estimate: msg('Estimate'),
};

function meanings(): { id: StatusMeaning; label: string }[] {
  return [
    { id: 'open', label: t('Open') },
    { id: 'done', label: t('Done') },
    { id: 'cancelled', label: t('Leave out') },
  ];
}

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
  const options = [{ id: noColumn, label: t('None') }, ...found.headers.map((label, id) => ({ id, label }))];

  if (!isOpen) {
    const read = fields.flatMap((field) => (columns[field] ? `${t(fieldNames[field])}: ${columns[field]}` : []));
    const done = statuses.flatMap(([word, meaning]) => (meaning === 'done' ? word : []));
    return (
      <div className="flex items-start justify-between gap-3 p-4 text-[13px]">
        <div className="min-w-0 space-y-1 wrap-anywhere text-muted">
          <p>{read.join(' · ')}</p>
          {done.length > 0 && <p>{t('Counted as done: {words}', { words: done.join(', ') })}</p>}
        </div>
        <Button size="sm" aria-label={t('Change the columns and statuses')} onPress={() => setOpen(true)}>
          {t('Change')}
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
        <h4 className="font-semibold">{t('Columns')}</h4>
        <div className={grid}>
          {fields.map((field) => (
            <Select
              key={field}
              label={t(fieldNames[field])}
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
          <h4 className="font-semibold">{t('Statuses')}</h4>
          <div className={grid}>
            {statuses.map(([word, meaning]) => (
              <Select
                key={word}
                label={word}
                options={meanings()}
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
