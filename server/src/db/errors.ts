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
