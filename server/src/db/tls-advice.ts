import type { DatabaseAddress } from './address.ts';
import { type DriverError, errorsIn } from './errors.ts';

type Problem = 'untrusted' | 'wrongHost' | 'outOfDate' | 'tlsRequired' | 'tlsUnsupported';

const outOfDate = "Renew the server's certificate, or correct this machine's clock.";

const advice: Record<DatabaseAddress['kind'], Partial<Record<Problem, string>>> = {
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

function problemOf({ code = '', message, cause }: DriverError): Problem | undefined {
  if (/SELF_SIGNED_CERT|^UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)|^CERT_SIGNATURE_FAILURE/.test(code)) return 'untrusted';
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return 'wrongHost';
  if (code === 'CERT_HAS_EXPIRED' || code === 'CERT_NOT_YET_VALID') return 'outOfDate';
  if (/no encryption$|SSL (connection is )?required|connection is insecure/.test(message)) return 'tlsRequired';
  if (message === 'The server does not support SSL connections') return 'tlsUnsupported';
  // tedious wraps the socket's error.
  return code === 'ESOCKET' && cause instanceof Error ? problemOf(cause) : undefined;
}

export function isTlsError(error: DriverError): boolean {
  return problemOf(error) !== undefined;
}

/** Says what to change, if it was TLS that kept Remit from the database in this variable. */
export function tlsAdvice(thrown: unknown, variable: string, kind: DatabaseAddress['kind']): string | undefined {
  const [error] = errorsIn(thrown);
  const problem = error && problemOf(error);
  const mend = problem && advice[kind][problem];
  return mend && `No secure connection could be made with ${variable} (${error.message}). ${mend}`;
}
