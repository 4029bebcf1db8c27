import type { DatabaseAddress } from '../config/database-address.ts';
import { errorsIn, type TlsProblem, tlsProblemOf } from '../lib/database-errors.ts';

const outOfDate = "Renew the server's certificate, or correct this machine's clock.";

const advice: Record<DatabaseAddress['kind'], Partial<Record<TlsProblem, string>>> = {
  postgres: {
    untrusted:
      "Download the provider's CA certificate, and add sslrootcert=/path/to/ca.pem to the URL's query (ADO.NET: Root Certificate=/path/to/ca.pem). To encrypt without checking who answers, set sslmode=no-verify (ADO.NET: Trust Server Certificate=true).",
    wrongHost:
      'Connect by a name that the certificate lists. To check only its CA, set sslmode=verify-ca&uselibpqcompat=true beside sslrootcert (ADO.NET: SSL Mode=VerifyCA beside Root Certificate).',
    outOfDate,
    tlsRequired:
      "If the server requires TLS, add sslmode=verify-full to the URL's query (ADO.NET: SSL Mode=VerifyFull). Otherwise allow this machine in its pg_hba.conf.",
    tlsUnsupported:
      'Turn on TLS in the server. To connect unencrypted, set sslmode=disable (ADO.NET: SSL Mode=Disable).',
  },
  sqlserver: {
    untrusted:
      "Set NODE_EXTRA_CA_CERTS to the CA certificate's file, in the environment and not in .env. To encrypt without checking who answers, add trustServerCertificate=true.",
    wrongHost: 'Connect by a name that the certificate lists.',
    outOfDate,
  },
};

/** Returns advice if the connection to the database in this variable failed because of TLS. */
export function tlsAdvice(thrown: unknown, variable: string, kind: DatabaseAddress['kind']): string | undefined {
  const [error] = errorsIn(thrown);
  const problem = error && tlsProblemOf(error);
  const fix = problem && advice[kind][problem];
  return fix && `No secure connection could be made with ${variable} (${error.message}). ${fix}`;
}
