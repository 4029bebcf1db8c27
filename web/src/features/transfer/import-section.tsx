import { FileUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { DropZone, FileTrigger, isFileDropItem, Label, ProgressBar } from 'react-aria-components';
import type { ImportReport } from '../../../../core/src/api/schemas/transfer.ts';
import { useMe } from '../../data/me.ts';
import { type ImportSource, type ImportStatus, useImporter } from '../../data/transfer.ts';
import { Button } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import { Section } from '../../ui/section.tsx';
import { useAction } from '../../ui/use-action.ts';
import { ImportOutcome, ImportPreview } from './import-report.tsx';

export function ImportSection(): ReactNode {
  const [personal] = useMe().spaces;
  const importer = useImporter();
  const [progress, setProgress] = useState<ImportStatus>();
  // Kept while a change is previewed, so that the controls stay in place.
  const [previous, setPrevious] = useState<ImportReport>();
  const preview = useAction(importer.preview);
  const report = preview.result ?? previous;
  const importing = useAction((chosen: ImportSource) => {
    setProgress(undefined);
    return importer.run(chosen, setProgress);
  });
  const source = preview.input;
  const error = importing.error ?? preview.error;

  function read(chosen: ImportSource): void {
    importing.reset();
    setPrevious(report);
    preview.run(chosen);
  }

  function startOver(): void {
    importing.reset();
    preview.reset();
    setPrevious(undefined);
  }

  function step(): ReactNode {
    if (preview.isPending && !report) return <ImportProgress />;
    if (importing.isPending) return <ImportProgress progress={progress} />;
    if (!source || !report)
      return <FileChooser onChoose={(file) => read({ file, spaceId: personal?.id ?? '', mapping: {} })} />;
    if (importing.result) return <ImportOutcome source={source} report={importing.result} onLeave={startOver} />;
    return (
      <ImportPreview
        source={source}
        report={report}
        onSpaceChange={(spaceId) => read({ ...source, spaceId })}
        isUpdating={preview.isPending}
        onMappingChange={(mapping) => read({ ...source, mapping })}
        onImport={() => importing.run(source)}
        onLeave={startOver}
      />
    );
  }

  return (
    <Section
      title={t('noun|Import')}
      description={t(
        'From Todoist, TickTick, Trello, Asana, Jira, Vikunja, Wekan, Linear, ClickUp, Planner, Google Tasks, Taskwarrior, Markdown, todo.txt, iCalendar, Remit, or any spreadsheet with a column of titles.',
      )}
    >
      {step()}
      {error && (
        <p role="alert" className="mt-3 rounded-lg bg-danger-soft px-3.5 py-2.5 wrap-anywhere text-danger">
          <bdi className="font-medium">{source?.file.name}</bdi>: {error.message}
        </p>
      )}
    </Section>
  );
}

function FileChooser({ onChoose }: { onChoose(file: File): void }): ReactNode {
  return (
    <DropZone
      aria-label={t('Drop a file to import')}
      onDrop={({ items }) => items.find(isFileDropItem)?.getFile().then(onChoose)}
      className="relative flex flex-col items-center gap-3 rounded-xl border border-dashed border-line-strong px-4 py-8 text-center data-drop-target:border-accent data-drop-target:bg-accent-soft"
    >
      <FileUp className="size-6 text-muted" />
      <p className="text-muted">{t('Drop an exported file here. You see a preview before anything is stored.')}</p>
      <FileTrigger onSelect={(files) => files?.[0] && onChoose(files[0])}>
        <Button>{t('Choose a file')}</Button>
      </FileTrigger>
    </DropZone>
  );
}

function ImportProgress({ progress }: { progress?: ImportStatus }): ReactNode {
  return (
    <ProgressBar
      value={progress?.done}
      maxValue={progress?.total || 1}
      isIndeterminate={!progress}
      className="block rounded-xl border p-5"
    >
      {({ percentage, valueText }) => (
        <>
          <div className="mb-3 flex justify-between">
            <Label className="font-medium">{progress ? t('Importing') : t('Reading the file')}</Label>
            <span className="text-muted tabular-nums">{valueText}</span>
          </div>
          <div className={`h-1.5 overflow-hidden rounded-full bg-selected ${progress ? '' : 'animate-pulse'}`}>
            <div className="h-full bg-accent transition-[width]" style={{ width: `${percentage ?? 0}%` }} />
          </div>
        </>
      )}
    </ProgressBar>
  );
}
