/** An error of pg, tedious or a socket. `number` is SQL Server's. */
export type DriverError = Error & { code?: string; number?: number };

/** SQL Server may answer with several errors, which Kysely throws as an array and tedious as an AggregateError. */
export function errorsIn(thrown: unknown): DriverError[] {
  const errors = thrown instanceof AggregateError ? thrown.errors : [thrown].flat();
  return errors.filter((error) => error instanceof Error);
}

/** What the SQL Server dialect raises when `sp_getapplock` reports a deadlock or a timeout. */
export const lockConflictNumber = 51205;

const transientNumbers = new Set([
  ...[1204, 1205, 1222, lockConflictNumber], // Out of locks, deadlock, lock timeout
  ...[10928, 10929, 40501, 49918, 49919, 49920], // Azure SQL is throttling
  ...[4221, 40143, 40197, 40540, 40613], // Azure SQL is failing over
]);

/** Whether tedious has lost its connection. */
export function isConnectionLost({ code = '' }: DriverError): boolean {
  return ['ESOCKET', 'ECLOSE', 'EINVALIDSTATE'].includes(code);
}

/** Whether the same transaction may succeed in a moment. 40P01 is PostgreSQL's deadlock. */
export function isTransient(thrown: unknown): boolean {
  return errorsIn(thrown).some(
    (error) => transientNumbers.has(error.number ?? 0) || isConnectionLost(error) || error.code === '40P01',
  );
}

// Sockets; tedious; then PostgreSQL's connection class, shutdown, start-up, too many connections and lock timeout.
const outageCodes =
  /^(E(CONNREFUSED|CONNRESET|PIPE|TIMEDOUT|HOSTUNREACH|NOTFOUND|AI_AGAIN|TIMEOUT|LOGIN)|08...|57P0[123]|53300|55P03|25P03)$/;

// pg and tarn raise these with no code.
const outageMessages =
  /Connection terminated|not queryable|timeout exceeded when trying to connect|operation timed out|Query read timeout|connection ended without/i;

/** Whether a database is out of reach or too busy, as opposed to refusing a statement. */
export function isDatabaseOutage(thrown: unknown): boolean {
  if (isTransient(thrown)) return true;
  return errorsIn(thrown).some(
    (error) => outageCodes.test(String(error.code)) || outageMessages.test(error.message) || tlsProblemOf(error),
  );
}

export type TlsProblem = 'untrusted' | 'wrongHost' | 'outOfDate' | 'tlsRequired' | 'tlsUnsupported';

export function tlsProblemOf({ code = '', message, cause }: DriverError): TlsProblem | undefined {
  if (/SELF_SIGNED_CERT|^UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)|^CERT_SIGNATURE_FAILURE/.test(code)) return 'untrusted';
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return 'wrongHost';
  if (code === 'CERT_HAS_EXPIRED' || code === 'CERT_NOT_YET_VALID') return 'outOfDate';
  if (/no encryption$|SSL (connection is )?required|connection is insecure/.test(message)) return 'tlsRequired';
  if (message === 'The server does not support SSL connections') return 'tlsUnsupported';
  // tedious wraps the socket's error.
  return code === 'ESOCKET' && cause instanceof Error ? tlsProblemOf(cause) : undefined;
}
