import type { Feature } from '../http/feature.ts';
import type { Audit } from '../identity/audit.ts';
import { Importer } from './import/importer.ts';
import { Readers } from './import/readers.ts';
import type { Holders } from './personal-data.ts';
import { exportRoutes } from './routes/export.ts';
import { importRoutes } from './routes/import.ts';
import { personalDataRoutes } from './routes/personal-data.ts';

interface TransferParts extends Holders {
  publicUrl: string;
  audit: Audit;
}

export function createTransfer({ publicUrl, audit, ...holders }: TransferParts): Feature {
  const readers = new Readers();
  return {
    stop: () => readers.dropSpare(),
    routes: [
      ...importRoutes(new Importer(holders.tasks, readers)),
      ...exportRoutes(holders.tasks, publicUrl),
      ...personalDataRoutes(holders, audit),
    ],
  };
}
