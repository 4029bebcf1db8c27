// Sockets; tedious; then PostgreSQL's connection class, shutdown, start-up, too many connections and lock timeout.
const outageCodes =
  /^(E(CONNREFUSED|CONNRESET|PIPE|TIMEDOUT|HOSTUNREACH|NOTFOUND|AI_AGAIN|SOCKET|TIMEOUT|CLOSE|LOGIN|INVALIDSTATE)|08...|57P0[123]|53300|55P03|25P03)$/;

// pg and tarn raise these with no code.
const outageMessages =
  /Connection terminated|not queryable|timeout exceeded when trying to connect|operation timed out|Query read timeout|connection ended without/i;

/** Whether a database could not be reached, as opposed to refusing a statement. */
export function isDatabaseOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return ('code' in error && outageCodes.test(String(error.code))) || outageMessages.test(error.message);
}
