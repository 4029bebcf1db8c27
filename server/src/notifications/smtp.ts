import { createTransport } from 'nodemailer';
import type { Email } from './emails.ts';

const timeoutMs = 20_000;

export interface Smtp {
  send(message: Email): Promise<unknown>;
  close(): void;
}

export function connectSmtp(url: string, from: string): Smtp {
  const transport = createTransport(
    {
      url,
      pool: true,
      maxConnections: 1,
      maxRequeues: 0,
      connectionTimeout: timeoutMs,
      greetingTimeout: timeoutMs,
      socketTimeout: timeoutMs,
    },
    { from, headers: { 'Auto-Submitted': 'auto-generated' } },
  );
  return { send: (message) => transport.sendMail(message), close: () => transport.close() };
}
