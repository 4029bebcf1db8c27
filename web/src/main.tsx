import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import type { WebConfig } from '../../core/src/api/schemas/account.ts';
import { createApi } from './api/client.ts';
import { App } from './app.tsx';
import { Problem } from './auth/problem.ts';
import { ProblemPage } from './auth/problem-page.tsx';
import { openSession } from './auth/session.ts';
import { followTheme } from './settings/theme.ts';
import './styles.css';

const root = createRoot(document.getElementById('root') ?? document.body);

function showProblem(error: Error): void {
  root.render(<ProblemPage problem={error instanceof Problem ? error : new Problem('crashed', error.message)} />);
}

async function readConfig(): Promise<WebConfig> {
  const response = await fetch('/config.json').catch(() => null);
  if (!response?.ok) throw new Problem('serverDown');
  return response.json();
}

// Signing in comes before React: keycloak-js starts only once, and rewrites the address that the router reads.
async function start(): Promise<void> {
  followTheme();
  if (!isSecureContext) throw new Problem('insecure', `This page was opened at ${location.origin}`);
  const config = await readConfig();
  const session = await openSession(config, showProblem);
  if (!session) return;
  root.render(
    <StrictMode>
      <App session={session} api={createApi(config.apiUrl, session.tokens)} />
    </StrictMode>,
  );
}

start().catch(showProblem);
