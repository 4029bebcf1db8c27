// Runs Schemathesis, which must be on the PATH, against a throwaway server as a signed-in admin. Arguments are passed on.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { startThrowawayPostgres } from '../postgres-setup.ts';
import { organization, startTestRemit } from '../remit.ts';

await using running = new AsyncDisposableStack();
const postgres = await startThrowawayPostgres();
running.defer(postgres.stop);
const remit = await startTestRemit({ DATABASE_URL: postgres.url });
running.defer(remit.stop);

const admin = await remit.signIn({ roles: ['admin'], organizations: [organization()] });
const bulk = Array.from({ length: 20 }, (_, index) => `Task ${index} +project`).join('\n');
await admin.post('/api/import?filename=todo.txt', bulk);
// Generated ids are mostly small, so these let requests get past 404.
for (let id = 1; id <= 10; id++) {
  await admin.post('/api/projects/1/sections', { name: `Section ${id}` });
  await admin.post('/api/filters', { name: `Filter ${id}`, filter: {} });
  await admin.post(`/api/tasks/${id}/comments`, { text: 'Comment' });
  await admin.patch(`/api/tasks/${id}`, { due: '2090-01-01', repeat: 'FREQ=DAILY' });
}

const schemathesis = spawn(
  'schemathesis',
  [
    ...['--config-file', join(import.meta.dirname, 'schemathesis.toml')],
    ...['run', `${remit.url}/api/openapi.json`, '--header', `Authorization: Bearer ${admin.token}`],
    ...process.argv.slice(2),
  ],
  { cwd: postgres.dataFolder, stdio: 'inherit' },
);
[process.exitCode] = await once(schemathesis, 'exit');
