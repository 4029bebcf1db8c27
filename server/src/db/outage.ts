import { errorsIn, isTransient } from './errors.ts';
import { isTlsError } from './tls-advice.ts';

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
    (error) => outageCodes.test(String(error.code)) || outageMessages.test(error.message) || isTlsError(error),
  );
}
