import { chown, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { generate } from 'selfsigned';
import { expect, vi } from 'vitest';
import { clusterFolder } from '../src/cli/local/postgres.ts';
import { postgresAccount } from '../src/cli/local/postgres-binaries.ts';
import { query } from './databases.ts';
import { startThrowawayPostgres } from './postgres-setup.ts';

function makeCertificate(commonName, extensions, ca) {
  return generate([{ name: 'commonName', value: commonName }], { keyType: 'ec', algorithm: 'sha256', extensions, ca });
}

/** Like a managed service: it takes only TLS, and a private CA has signed its certificate, for `localhost`. */
export async function startTlsPostgres() {
  const postgres = await startThrowawayPostgres();
  const isCa = [{ name: 'basicConstraints', cA: true, critical: true }];
  const [ca, otherCa] = await Promise.all([makeCertificate('Test CA', isCa), makeCertificate('Other CA', isCa)]);
  const names = [{ name: 'subjectAltName', altNames: [{ type: 2, value: 'localhost' }] }];
  const server = await makeCertificate('localhost', names, { key: ca.private, cert: ca.cert });

  const account = postgresAccount();
  async function write(name, text) {
    const file = join(clusterFolder(postgres.dataFolder), name);
    await writeFile(file, text, { mode: 0o600 });
    if (account) await chown(file, account.uid, account.gid);
    return file;
  }
  await write('server.crt', server.cert);
  await write('server.key', server.private);
  await write('postgresql.auto.conf', 'ssl = on\n');
  await write('pg_hba.conf', 'hostssl all all 127.0.0.1/32 scram-sha-256\n');
  await query(postgres.url, 'select pg_reload_conf()');
  await vi.waitFor(() => expect(query(postgres.url, 'select')).rejects.toThrow('no encryption'), { timeout: 30_000 });
  return { ...postgres, caFile: await write('ca.pem', ca.cert), otherCaFile: await write('other.pem', otherCa.cert) };
}
