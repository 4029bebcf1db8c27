import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ExportFormat } from '../../../core/src/api/schemas/transfer.ts';
import { download } from '../api/download.ts';
import { useApi } from '../api/use-api.ts';
import { SpaceSelect } from '../tasks/fields/space-select.tsx';
import { Button } from '../ui/button.tsx';
import type { Option } from '../ui/option-list.tsx';
import { Section } from '../ui/section.tsx';
import { Select } from '../ui/select.tsx';
import { useToast } from '../ui/toast.tsx';

const formats: Option<ExportFormat>[] = [
  { id: 'json', label: 'JSON, with everything' },
  { id: 'csv', label: 'CSV, for spreadsheets' },
  { id: 'ics', label: 'iCalendar' },
  { id: 'todotxt', label: 'todo.txt' },
];

export function ExportSection(): ReactNode {
  const api = useApi();
  const toast = useToast();
  const [format, setFormat] = useState<ExportFormat>('json');
  const [spaceId, setSpaceId] = useState('');
  const exporting = useMutation({
    mutationFn: () => download(api, '/api/export', { format, spaceId }),
    onError: toast.error,
  });
  return (
    <Section title="Export" description="Open and completed tasks, in a file that Remit and other apps can read.">
      <div className="flex flex-wrap items-end gap-3">
        <Select label="Format" options={formats} value={format} onChange={setFormat} className="w-56" />
        <SpaceSelect offersAll label="From" value={spaceId} onChange={setSpaceId} className="w-56" />
        <Button icon={Download} isPending={exporting.isPending} onPress={() => exporting.mutate()}>
          Export
        </Button>
      </div>
    </Section>
  );
}
