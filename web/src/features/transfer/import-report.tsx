import { clsx } from 'clsx';
import { Circle, CircleCheck, CircleSlash, FileText, type LucideIcon, TriangleAlert, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type {
  ImportFormat,
  ImportMapping,
  ImportReport,
  SampleTask,
} from '../../../../core/src/api/schemas/transfer.ts';
import { useDates } from '../../data/dates.ts';
import type { ImportSource } from '../../data/transfer.ts';
import { useUndo } from '../../data/undo.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import { useAction } from '../../ui/use-action.ts';
import { SpaceSelect } from '../common/space-select.tsx';
import { formatRepeat, priorityName } from '../tasks/format.ts';
import { MappingEditor } from './mapping-editor.tsx';

const formatNames: Record<Exclude<ImportFormat, 'spreadsheet'>, string> = {
  'todoist-csv': 'Todoist',
  'ticktick-csv': 'TickTick',
  'trello-json': 'Trello',
  'taskwarrior-json': 'Taskwarrior',
  'todo.txt': 'todo.txt',
  'ical-vtodo': 'iCalendar',
  'google-tasks-json': 'Google Tasks',
  'asana-csv': 'Asana',
  'jira-csv': 'Jira',
  'vikunja-json': 'Vikunja',
  'wekan-json': 'Wekan',
  markdown: 'Markdown',
  'remit-json': 'Remit',
  'remit-csv': 'Remit',
};

interface ReportProps {
  source: ImportSource;
  report: ImportReport;
  onLeave(): void;
}

interface PreviewProps extends ReportProps {
  onSpaceChange(spaceId: string): void;
  isUpdating: boolean;
  onMappingChange(mapping: ImportMapping): void;
  onImport(): void;
}

export function ImportPreview({
  source,
  report,
  isUpdating,
  onSpaceChange,
  onMappingChange,
  onImport,
  onLeave,
}: PreviewProps): ReactNode {
  const nothing = report.mapping?.columns.title === null ? t('No titles found yet') : t('Nothing new to import');
  const count = report.created;
  return (
    <Frame
      icon={<FileText className="size-5 text-muted" />}
      headline={report.created > 0 ? t('{count, plural, one {# task} other {# tasks}} to import', { count }) : nothing}
      source={source}
      report={report}
    >
      {report.mapping && <MappingEditor found={report.mapping} chosen={source.mapping} onChange={onMappingChange} />}
      <ImportSample sample={report.sample} total={report.created} />
      <ImportNotes report={report} />
      <div className="flex flex-wrap items-center justify-end gap-2 p-3">
        <SpaceSelect
          hideLabel
          label={t('Import into')}
          value={source.spaceId}
          onChange={onSpaceChange}
          className="me-auto w-52"
        />
        <Button variant="ghost" onPress={onLeave}>
          {t('Cancel')}
        </Button>
        {report.created > 0 && (
          <Button
            variant="primary"
            autoFocus={!report.mapping?.questions.length && Object.keys(source.mapping).length === 0}
            isPending={isUpdating}
            onPress={onImport}
          >
            {t('Import {count, plural, one {# task} other {# tasks}}', { count })}
          </Button>
        )}
      </div>
    </Frame>
  );
}

export function ImportOutcome({ source, report, onLeave }: ReportProps): ReactNode {
  const { undo } = useUndo();
  const undoing = useAction(async (id: string) => (await undo(id)) && onLeave());
  const { changeId } = report;
  return (
    <Frame
      icon={<CircleCheck className="size-5 text-accent" />}
      headline={t('{count, plural, one {# task imported} other {# tasks imported}}', { count: report.created })}
      source={source}
      report={report}
    >
      <ImportNotes report={report} />
      <div className="flex flex-wrap justify-end gap-2 p-3">
        {changeId && (
          <Button
            variant="ghost"
            icon={Undo2}
            isPending={undoing.isPending}
            onPress={() => undoing.run(changeId)}
            className="me-auto"
          >
            {t('Undo the import')}
          </Button>
        )}
        <Button onPress={onLeave}>{t('Import another file')}</Button>
        <LinkButton variant="primary" autoFocus href={`/spaces/${source.spaceId}`}>
          {t('See the tasks')}
        </LinkButton>
      </div>
    </Frame>
  );
}

interface FrameProps extends Pick<ReportProps, 'source' | 'report'> {
  icon: ReactNode;
  headline: string;
  children: ReactNode;
}

function Frame({ icon, headline, source, report, children }: FrameProps): ReactNode {
  return (
    <div className="divide-y rounded-xl border">
      <div role="status" className="flex items-center gap-3 p-4">
        {icon}
        <div className="min-w-0">
          <h3 className="font-semibold">{headline}</h3>
          <p className="truncate text-[13px] text-muted">
            {report.format === 'spreadsheet' ? t('Spreadsheet') : formatNames[report.format]} ·{' '}
            <bdi>{source.file.name}</bdi>
          </p>
        </div>
      </div>
      {children}
    </div>
  );
}

/** The first few tasks as they would be stored, for checking dates and projects before importing. */
function ImportSample({ sample, total }: { sample: SampleTask[]; total: number }): ReactNode {
  const dates = useDates();
  if (sample.length === 0) return null;
  return (
    <ul aria-label={t('Preview')} className="px-4 py-2">
      {[...sample.entries()].map(([position, { title, status, priority, due, repeat, labels, project, isSubtask }]) => {
        const Icon = status === 'Completed' ? CircleCheck : Circle;
        const facts = [
          priority !== 'Medium' && priorityName(priority),
          ...labels.map((label) => `@${label}`),
          project && `#${project}`,
          repeat && formatRepeat(repeat),
          due && dates.describe(due),
        ];
        return (
          <li key={position} className={clsx('flex gap-3 py-1.5', isSubtask && 'ps-7')}>
            <Icon className="m-0.5 text-muted" />
            <div className="flex min-w-0 grow flex-wrap items-baseline justify-between gap-x-4 wrap-anywhere">
              <bdi className={clsx('line-clamp-2', status === 'Completed' && 'text-muted line-through')}>{title}</bdi>
              <span className="text-xs text-muted">{facts.filter(Boolean).join(' · ')}</span>
            </div>
          </li>
        );
      })}
      {total > sample.length && (
        <li className="py-1.5 ps-8 text-muted">
          {t('and {count, plural, one {# more task} other {# more tasks}}', { count: total - sample.length })}
        </li>
      )}
    </ul>
  );
}

const initialLines = 5;
const linesPerStep = 200;
const maxRowsListed = 20;

function formatRows(rows: number[]): string {
  const listed = rows.slice(0, maxRowsListed).join(', ');
  const rest = rows.length - maxRowsListed;
  if (rest > 0) return t('Rows {listed} and {rest, plural, one {# other} other {# others}}', { listed, rest });
  return t('{count, plural, =1 {Row} other {Rows}} {listed}', { count: rows.length, listed });
}

/** An import's skipped rows and warnings. */
function ImportNotes({ report: { skipped, warnings } }: { report: ImportReport }): ReactNode {
  const reasons = [...Map.groupBy(skipped, ({ reason }) => reason)].map(
    ([reason, entries]) => `${formatRows(entries.map(({ row }) => row))}: ${reason}`,
  );
  return (
    <>
      <Notes
        icon={CircleSlash}
        title={t('{count, plural, one {# row left out} other {# rows left out}}', { count: skipped.length })}
        lines={reasons}
      />
      <Notes
        icon={TriangleAlert}
        title={t('{count, plural, one {# thing} other {# things}} to check', { count: warnings.length })}
        lines={warnings}
      />
    </>
  );
}

function Notes({ icon: Icon, title, lines }: { icon: LucideIcon; title: string; lines: string[] }): ReactNode {
  const [shown, setShown] = useState(initialLines);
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
          <Button size="sm" onPress={() => setShown(shown + linesPerStep)} className="mt-2">
            {t('Show more')}
          </Button>
        )}
      </div>
    </div>
  );
}
