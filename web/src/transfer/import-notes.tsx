import { CircleSlash, type LucideIcon, TriangleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ImportReport } from '../../../core/src/api/schemas/transfer.ts';
import { counted } from '../tasks/wording.ts';
import { Button } from '../ui/button.tsx';

const linesAtFirst = 5;
const linesAtOnce = 200;
const rowsNamed = 20;

function nameRows(rows: number[]): string {
  const rest = rows.length > rowsNamed ? ` and ${counted(rows.length - rowsNamed, 'other')}` : '';
  return `${rows.length === 1 ? 'Row' : 'Rows'} ${rows.slice(0, rowsNamed).join(', ')}${rest}`;
}

/** What was guessed or could not be kept, each with its rows. */
export function ImportNotes({ report: { skipped, warnings } }: { report: ImportReport }): ReactNode {
  const reasons = [...Map.groupBy(skipped, ({ reason }) => reason)].map(
    ([reason, entries]) => `${nameRows(entries.map(({ row }) => row))}: ${reason}`,
  );
  return (
    <>
      <Notes icon={CircleSlash} title={`${counted(skipped.length, 'row')} left out`} lines={reasons} />
      <Notes icon={TriangleAlert} title={`${counted(warnings.length, 'thing')} to check`} lines={warnings} />
    </>
  );
}

function Notes({ icon: Icon, title, lines }: { icon: LucideIcon; title: string; lines: string[] }): ReactNode {
  const [shown, setShown] = useState(linesAtFirst);
  if (lines.length === 0) return null;
  return (
    <div className="flex gap-3 p-4 text-[13px]">
      <Icon className="m-0.5 text-warning" />
      <div className="min-w-0">
        <h4 className="font-semibold">{title}</h4>
        <ul aria-label={title} className="mt-1 space-y-1 leading-relaxed wrap-anywhere text-muted">
          {lines.slice(0, shown).map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
        {lines.length > shown && (
          <Button size="sm" onPress={() => setShown(shown + linesAtOnce)} className="mt-2">
            Show more
          </Button>
        )}
      </div>
    </div>
  );
}
