import type { ReactNode } from 'react';
import { useCan } from '../api/me.ts';
import { ExportSection } from './export-section.tsx';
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
