import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app/app.tsx';
import { Problem } from './auth/problem.ts';
import { ProblemPage } from './auth/problem-page.tsx';
import { openSession } from './auth/session.ts';
import { loadConfig } from './data/provider.tsx';
import { syncTheme } from './features/settings/theme.ts';
import './styles.css';

const root = createRoot(document.getElementById('root') ?? document.body);

function showProblem(error: Error): void {
  root.render(<ProblemPage problem={error instanceof Problem ? error : new Problem('crashed', error.message)} />);
}

/** A browser that has Temporal downloads none of the polyfill. */
async function loadTemporal(): Promise<void> {
  if (!('Temporal' in globalThis)) await import('temporal-polyfill/global');
}

// Sign-in runs before React: keycloak-js can start only once, and rewrites the URL that the router reads.
async function start(): Promise<void> {
  syncTheme();
  if (!isSecureContext) throw new Problem('insecure', `This page was opened at ${location.origin}`);
  const [config] = await Promise.all([loadConfig(), loadTemporal()]);
  if (!config) throw new Problem('serverDown');
  const session = await openSession(config, showProblem);
  if (!session) return;
  root.render(
    <StrictMode>
      <App session={session} apiUrl={config.apiUrl} />
    </StrictMode>,
  );
}

start().catch(showProblem);
