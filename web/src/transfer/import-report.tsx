import { useMutation } from '@tanstack/react-query';
import { CircleCheck, FileText, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ImportFormat, ImportReport } from '../../../core/src/api/schemas/transfer.ts';
import { useUndo } from '../api/undo.tsx';
import { SpaceSelect } from '../tasks/fields/space-select.tsx';
import { counted } from '../tasks/wording.ts';
import { Button, LinkButton } from '../ui/button.tsx';
import { ImportNotes } from './import-notes.tsx';
import { ImportSample } from './import-sample.tsx';
import type { Source } from './use-import.ts';

const formatNames: Record<ImportFormat, string> = {
  'todoist-csv': 'Todoist',
  'ticktick-csv': 'TickTick',
  'trello-json': 'Trello',
  'taskwarrior-json': 'Taskwarrior',
  'todo.txt': 'todo.txt',
  'ical-vtodo': 'iCalendar',
  'google-tasks-json': 'Google Tasks',
  'asana-csv': 'Asana',
  'jira-csv': 'Jira',
  'remit-json': 'Remit',
  'remit-csv': 'Remit',
  spreadsheet: 'Spreadsheet',
};

interface ReportProps {
  source: Source;
  report: ImportReport;
  onLeave(): void;
}

interface PreviewProps extends ReportProps {
  onSpaceChange(spaceId: string): void;
  onImport(): void;
}

export function ImportPreview({ source, report, onSpaceChange, onImport, onLeave }: PreviewProps): ReactNode {
  const tasks = counted(report.created, 'task');
  return (
    <Frame
      icon={<FileText className="size-5 text-muted" />}
      headline={report.created > 0 ? `${tasks} to import` : 'Nothing new to import'}
      source={source}
      report={report}
    >
      <ImportSample sample={report.sample} total={report.created} />
      <ImportNotes report={report} />
      <div className="flex flex-wrap items-center justify-end gap-2 p-3">
        <SpaceSelect
          hideLabel
          label="Import into"
          value={source.spaceId}
          onChange={onSpaceChange}
          className="me-auto w-52"
        />
        <Button variant="ghost" onPress={onLeave}>
          Cancel
        </Button>
        {report.created > 0 && (
          <Button variant="primary" autoFocus onPress={onImport}>
            Import {tasks}
          </Button>
        )}
      </div>
    </Frame>
  );
}

export function ImportOutcome({ source, report, onLeave }: ReportProps): ReactNode {
  const { undo } = useUndo();
  const undoing = useMutation({ mutationFn: undo, onSuccess: (isUndone) => isUndone && onLeave() });
  const { changeId } = report;
  return (
    <Frame
      icon={<CircleCheck className="size-5 text-accent" />}
      headline={`${counted(report.created, 'task')} imported`}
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
            onPress={() => undoing.mutate(changeId)}
            className="me-auto"
          >
            Undo the import
          </Button>
        )}
        <Button onPress={onLeave}>Import another file</Button>
        <LinkButton variant="primary" autoFocus href={`/spaces/${source.spaceId}`}>
          See the tasks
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
            {formatNames[report.format]} · <bdi>{source.file.name}</bdi>
          </p>
        </div>
      </div>
      {children}
    </div>
  );
}
