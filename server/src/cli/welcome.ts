import { join } from 'node:path';
import type { RawSettings } from '../config/settings.ts';
import { realmAddress } from '../identity/realm-address.ts';
import { packageRoot } from '../lib/package-info.ts';
import { secretFile } from './local/data-folder.ts';
import type { Host } from './local/host.ts';
import { adminPasswordName, type Stack } from './local/stack.ts';
import { isLoopbackUrl } from './realm/addresses.ts';
import { printTable } from './terminal.ts';

export function printWelcome(address: string, given: RawSettings, { settings, dataFolder }: Stack, host: Host): void {
  const rows = [['Admin console', realmAddress(settings.OIDC_ISSUER, undefined).adminConsole]];
  if (dataFolder && !given.OIDC_ISSUER) {
    rows.push(['', `user admin, with the password in ${secretFile(dataFolder, adminPasswordName)}`]);
  }
  if (dataFolder) rows.push(['Data', dataFolder]);
  rows.push(['Teams and roles', join(packageRoot, 'docs', 'administer.md')]);

  console.log(`\nRemit is ready at ${address}\n`);
  printTable(rows);
  console.log();

  if (address.startsWith('http:') && !isLoopbackUrl(address)) {
    host.warn('Browsers sign in only over https or on localhost. Put Remit behind TLS, as docs/deploy.md describes.');
  } else if (!isLoopbackUrl(address) && isLoopbackUrl(settings.OIDC_ISSUER)) {
    host.warn(
      'Other machines cannot reach Keycloak on localhost. Set KEYCLOAK_PUBLIC_URL, as docs/deploy.md describes.',
    );
  }
}
