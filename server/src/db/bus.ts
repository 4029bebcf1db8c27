import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { type Kysely, sql } from 'kysely';
import pg from 'pg';
import type { Logger } from 'pino';
import { isDatabaseOutage } from '../lib/database-errors.ts';

const channel = 'remit';
const batchMs = 25;
const retryMs = 1000;
const maxWaiting = 10_000;

export interface Topic<Message> {
  /** Reaches this replica's listeners at once, and the others' shortly. Its JSON must stay under 7,000 bytes. */
  publish(message: Message): void;
  /** Returns the function that stops listening. */
  subscribe(listener: (message: Message) => void): () => void;
}

/** Pub/sub between replicas, over LISTEN and NOTIFY. Messages can be lost, so they are only wake-ups. */
export class Bus {
  readonly #replica = randomUUID();
  readonly #events = new EventEmitter().setMaxListeners(0);
  readonly #config: pg.ClientConfig;
  readonly #db: Kysely<object>;
  readonly #log: Logger;
  readonly #waiting = new Set<string>();
  #listener?: pg.Client;
  #sendTimer?: NodeJS.Timeout;
  #reconnectTimer?: NodeJS.Timeout;
  #stopped = false;

  constructor(config: pg.ClientConfig, db: Kysely<object>, log: Logger) {
    this.#config = config;
    this.#db = db;
    this.#log = log;
  }

  topic<Message>(name: string): Topic<Message> {
    const event = `topic:${name}`;
    return {
      publish: (message) => {
        this.#events.emit(event, message);
        this.#enqueue(JSON.stringify([this.#replica, event, message]), batchMs);
      },
      subscribe: (listener) => this.#on(event, listener),
    };
  }

  /** Calls back after a break in the connection, during which messages may have been missed. */
  onGap(listener: () => void): () => void {
    return this.#on('gap', listener);
  }

  async start(): Promise<void> {
    const client = new pg.Client({
      ...this.#config,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      connectionTimeoutMillis: 5000,
    });
    this.#listener = client;
    client.on('error', (error) => this.#log.warn(`The connection for wake-ups was lost: ${error.message}`));
    client.on('notification', ({ payload = '' }) => this.#receive(payload));
    await client.connect();
    await client.query(`listen ${channel}`);
    client.once('end', () => this.#reconnect());
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#reconnectTimer);
    await this.#send();
    await this.#listener?.end();
  }

  #on<Message>(event: string, listener: (message: Message) => void): () => void {
    this.#events.on(event, listener);
    return () => this.#events.off(event, listener);
  }

  /** Never throws: that would end the process, and a newer replica may send a format that this one cannot read. */
  #receive(payload: string): void {
    try {
      const [sender, event, message] = JSON.parse(payload) as [string, string, unknown];
      if (sender !== this.#replica) this.#events.emit(event, message);
    } catch (err) {
      this.#log.warn({ err }, 'A wake-up could not be read');
    }
  }

  #reconnect(): void {
    if (this.#stopped) return;
    this.#reconnectTimer = setTimeout(() => {
      this.start().then(
        () => this.#events.emit('gap'),
        () => this.#reconnect(),
      );
    }, retryMs);
  }

  /** NOTIFY takes a database-wide lock at commit, so messages are batched. */
  #enqueue(payload: string, delayMs: number): void {
    if (this.#stopped || this.#waiting.size >= maxWaiting) return;
    this.#waiting.add(payload);
    this.#sendTimer ??= setTimeout(() => this.#send(), delayMs);
  }

  async #send(): Promise<void> {
    clearTimeout(this.#sendTimer);
    this.#sendTimer = undefined;
    const payloads = [...this.#waiting];
    this.#waiting.clear();
    if (payloads.length === 0) return;
    try {
      await sql`select pg_notify(${channel}, payload) from unnest(${payloads}::text[]) payload`.execute(this.#db);
    } catch (err) {
      this.#log.warn({ err }, 'Wake-ups could not be sent');
      if (isDatabaseOutage(err)) for (const payload of payloads) this.#enqueue(payload, retryMs);
    }
  }
}
