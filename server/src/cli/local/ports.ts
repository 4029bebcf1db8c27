import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { SetupError } from './host.ts';

export const loopback = '127.0.0.1';

async function tryPort(port: number, host: string): Promise<number> {
  const server = createServer().listen(port, host);
  await once(server, 'listening');
  const { port: bound } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return bound;
}

export function freePort(): Promise<number> {
  return tryPort(0, loopback);
}

/** Fails before anything slow has started, naming the variable that chooses the port. */
export async function requireFreePort(variable: string, port: number, host: string): Promise<void> {
  try {
    await tryPort(port, host);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE') {
      throw new SetupError(`Port ${port} is in use. Stop the program that has it, or set ${variable} to another port.`);
    }
    if (code === 'EACCES')
      throw new SetupError(`This user may not use port ${port}. Set ${variable} to one above 1023.`);
    throw new SetupError(`Remit cannot listen on ${host} (${code}). Set HOST to an address of this machine.`);
  }
}
