import { StrictMode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { WebConfig } from '../../core/src/api/schemas/account.ts';
import { App } from './app/app.tsx';
import { hasKeycloakAnswer, passAnswerToParent } from './auth/keycloak.ts';
import { openSession } from './auth/open-session.ts';
import { Problem } from './auth/problem.ts';
import { ProblemPage } from './auth/problem-page.tsx';
import { readPerson } from './auth/stored-person.ts';
import { retryUntil } from './auth/waiting.ts';
import { loadConfig, storedConfig } from './data/config.ts';
import { preloadCopy } from './data/sync/open-copy.ts';
import { syncTheme } from './features/settings/theme.ts';
import { setLocale, t } from './ui/i18n.ts';
import { Spinner } from './ui/spinner.tsx';
import './styles.css';

const root = createRoot(document.getElementById('root') ?? document.body);

/** Synchronous, so that the local copy is closed before it is wiped or the page is left. */
function hideApp(problem?: Problem): void {
  flushSync(() => root.render(problem ? <ProblemPage problem={problem} /> : <Spinner />));
}

/** A browser that has Temporal downloads none of the polyfill. */
async function loadTemporal(): Promise<void> {
  if (!('Temporal' in globalThis)) await import('temporal-polyfill/global');
}

/** The stored configuration serves at once. In the rare case that the server's differs, the page starts over. */
async function findConfig(): Promise<WebConfig> {
  const stored = storedConfig();
  if (!stored) return retryUntil(loadConfig, () => hideApp(new Problem('serverDown')));
  // Keycloak's answer in the URL can be used only once, so the page does not start over while it is being read.
  if (hasKeycloakAnswer()) return (await loadConfig()) ?? stored;
  retryUntil(loadConfig).then((config) => JSON.stringify(config) === JSON.stringify(stored) || location.reload());
  return stored;
}

// The session opens before React, because it rewrites the URL that the router reads.
async function start(): Promise<void> {
  syncTheme();
  // Otherwise the first screen is laid out in another font, and then again.
  document.fonts.load('1em "Inter Variable"').catch(() => {});
  const words = setLocale(readPerson()?.me.locale ?? navigator.language);
  if (!isSecureContext) {
    await words;
    throw new Problem('insecure', t('This page was opened at {origin}', { origin: location.origin }));
  }
  const [config] = await Promise.all([findConfig(), loadTemporal(), words]);
  let isHidden = false;
  const session = await openSession(config, (problem) => {
    isHidden = true;
    hideApp(problem);
  });
  if (!session || isHidden) return;
  if (session.storedMe && session.isStored) preloadCopy(session.storedMe.id);
  root.render(
    <StrictMode>
      <App session={session} apiUrl={config.apiUrl} />
    </StrictMode>,
  );
}

if (!passAnswerToParent()) {
  start().catch((error: Error) => hideApp(error instanceof Problem ? error : new Problem('crashed', error.message)));
}
