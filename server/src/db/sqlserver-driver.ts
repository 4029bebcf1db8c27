import { type Dialect, type Kysely, MssqlAdapter, MssqlDialect, MssqlDriver, sql } from 'kysely';
import type { ConnectionConfiguration } from 'tedious';
import { errorsIn, isConnectionLost } from '../lib/database-errors.ts';

const noTransactionToRollBack = 3903;

class Driver extends MssqlDriver {
  /** A deadlock or a lost connection has already ended the transaction. Failing here would hide that error. */
  override async rollbackTransaction(...args: Parameters<MssqlDriver['rollbackTransaction']>): Promise<void> {
    try {
      await super.rollbackTransaction(...args);
    } catch (thrown) {
      const hasEnded = errorsIn(thrown).some(
        (error) => error.number === noTransactionToRollBack || isConnectionLost(error),
      );
      if (!hasEnded) throw thrown;
    }
  }
}

/** Kysely takes its migration lock as `dbo`, which needs db_owner. Any user may take one as `public`, the default. */
class Adapter extends MssqlAdapter {
  override async acquireMigrationLock(db: Kysely<unknown>): Promise<void> {
    await sql`declare @result int;
      exec @result = sp_getapplock @Resource = 'migrations', @LockMode = 'Exclusive', @LockOwner = 'Session';
      if @result < 0 throw 51000, 'The migration lock could not be taken', 1`.execute(db);
  }

  override async releaseMigrationLock(db: Kysely<unknown>): Promise<void> {
    await sql`exec sp_releaseapplock @Resource = 'migrations', @LockOwner = 'Session'`.execute(db);
  }
}

export async function createMssqlDialect(config: ConnectionConfiguration): Promise<Dialect> {
  // Loaded here, since most installations never need them.
  const [tedious, tarn] = await Promise.all([import('tedious'), import('tarn')]);
  const connectTimeout = config.options?.connectTimeout ?? 5000;
  const options = { ...config.options, appName: 'remit', connectTimeout, requestTimeout: 120_000 };
  // The pool must not give up on a connection before tedious does.
  const poolTimeout = connectTimeout + 5000;
  const pool = { min: 0, max: 10, acquireTimeoutMillis: poolTimeout, createTimeoutMillis: poolTimeout };
  const dialectConfig = {
    tarn: { ...tarn, options: { ...pool, propagateCreateError: true } },
    tedious: { ...tedious, connectionFactory: () => new tedious.Connection({ ...config, options }) },
  };
  return Object.assign(new MssqlDialect(dialectConfig), {
    createDriver: () => new Driver(dialectConfig),
    createAdapter: () => new Adapter(),
  });
}
