import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ExportFormat } from '../../../../core/src/api/schemas/transfer.ts';
import { useCan } from '../../data/me.ts';
import { useExport } from '../../data/transfer.ts';
import { Button } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import type { Option } from '../../ui/option-list.tsx';
import { Section } from '../../ui/section.tsx';
import { Select } from '../../ui/select.tsx';
import { useToast } from '../../ui/toast.tsx';
import { useAction } from '../../ui/use-action.ts';
import { SpaceSelect } from '../common/space-select.tsx';
import { FeedSection } from './feed-section.tsx';
import { ImportSection } from './import-section.tsx';
import { PersonalDataSection } from './personal-data-section.tsx';

export function TransferSettings(): ReactNode {
  const canWrite = useCan('tasks:write');
  const canManageCredentials = useCan('keys');
  return (
    <>
      {canWrite && <ImportSection />}
      <ExportSection />
      {canManageCredentials && <FeedSection />}
      {canManageCredentials && <PersonalDataSection />}
    </>
  );
}

function formats(): Option<ExportFormat>[] {
  return [
    { id: 'json', label: t('JSON, with everything') },
    { id: 'csv', label: t('CSV, for spreadsheets') },
    { id: 'ics', label: 'iCalendar' },
    { id: 'todotxt', label: 'todo.txt' },
  ];
}

function ExportSection(): ReactNode {
  const toast = useToast();
  const [format, setFormat] = useState<ExportFormat>('json');
  const [spaceId, setSpaceId] = useState('');
  const exporting = useAction(useExport(), toast.error);
  return (
    <Section
      title={t('noun|Export')}
      description={t('Open and completed tasks, in a file that Remit and other apps can read.')}
    >
      <div className="flex flex-wrap items-end gap-3">
        <Select label={t('Format')} options={formats()} value={format} onChange={setFormat} className="w-56" />
        <SpaceSelect offersAll label={t('space|From')} value={spaceId} onChange={setSpaceId} className="w-56" />
        <Button icon={Download} isPending={exporting.isPending} onPress={() => exporting.run({ format, spaceId })}>
          {t('Export')}
        </Button>
      </div>
    </Section>
  );
}
