import type { Feature } from '../http/route.ts';
import type { Audit } from '../identity/audit.ts';
import { Importer } from './import/importer.ts';
import { ParserPool } from './import/parser-pool.ts';
import type { PersonalDataStores } from './personal-data.ts';
import { exportRoutes } from './routes/export.ts';
import { importRoutes } from './routes/import.ts';
import { personalDataRoutes } from './routes/personal-data.ts';

interface TransferDeps extends PersonalDataStores {
  publicUrl: string;
  audit: Audit;
}

export function createTransfer({ publicUrl, audit, ...stores }: TransferDeps): Feature {
  const parsers = new ParserPool();
  return {
    stop: () => parsers.close(),
    routes: [
      ...importRoutes(new Importer(stores.tasks, parsers)),
      ...exportRoutes(stores.tasks, publicUrl),
      ...personalDataRoutes(stores, audit),
    ],
  };
}
