import { SetupError } from '../local/setup-error.ts';
import { reach } from './finding.ts';

export async function checkServer(publicUrl: string): Promise<string> {
  const response = await reach(`${publicUrl}/health`, 'Start Remit, or check PUBLIC_URL and the proxy.');
  const answer = (await response.json().catch(() => ({}))) as { status?: string; message?: string };
  if (answer.status === 'ok') return `${publicUrl} is healthy`;
  throw new SetupError(
    `${publicUrl}/health answered ${response.status}. ${answer.message ?? 'That is not Remit: check PUBLIC_URL.'}`,
  );
}
