import { rm } from 'node:fs/promises';
import { openStack, prepareStack } from './stack.ts';

/**
 * Starts one stack for the run. With E2E_KEEP=1 it is left running, and later runs reuse it
 * when E2E_STACK names its folder.
 */
export default async function globalSetup() {
  if (process.env.E2E_STACK) return undefined;
  const folder = await prepareStack();
  const stack = openStack(folder);
  process.env.E2E_STACK = folder;
  const remove = () => rm(folder, { recursive: true, force: true });
  await stack.start().catch(async (error) => {
    await remove();
    throw error;
  });
  if (process.env.E2E_KEEP)
    return () => console.log(`Remit is still running at ${stack.url}. To reuse it: E2E_STACK=${folder}`);
  return async () => {
    await stack.stop();
    await remove();
  };
}
