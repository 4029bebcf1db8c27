import { createTransport } from 'nodemailer';
import type { Letter } from './letters.ts';

const timeoutMs = 20_000;

export interface Smtp {
  send(letter: Letter): Promise<unknown>;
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
  return { send: (letter) => transport.sendMail(letter), close: () => transport.close() };
}
