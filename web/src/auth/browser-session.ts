import type Keycloak from 'keycloak-js';
import type { Me, WebConfig } from '../../../core/src/api/schemas/account.ts';
import { ApiError } from '../data/errors.ts';
import { endPush } from '../data/push.ts';
import type { Tokens } from '../data/tokens.ts';
import { t } from '../ui/i18n.ts';
import { isReachable, signInSilently } from './keycloak.ts';
import { isWithinLimit, type SignInTimes } from './offline-limit.ts';
import { Problem } from './problem.ts';
import { recordRedirect } from './redirect.ts';
import { redirectingToSignIn, type Session } from './session.ts';
import { endKeycloakSession, recordSignOut, signOutState } from './sign-out.ts';
import { readPerson, type StoredPerson, storePerson, wipeEverything, wipeOthers, wipeRows } from './stored-person.ts';
import { pauseInActivity, retryUntil } from './waiting.ts';

const minValiditySeconds = 15;
const forceRefresh = -1;
const checkMs = 30_000;

/** Takes the app off the screen, for a problem's page or else a spinner. */
export type HideApp = (problem?: Problem) => void;

type TabMessage = { type: 'signedOut' | 'disabled' } | { type: 'signedIn'; subject: string };

/** One person's session in one tab. It never holds a token of anyone else: another person needs a new page load. */
export class BrowserSession implements Session {
  readonly storedMe: Me | undefined;
  readonly isStored: boolean;
  readonly events = new EventTarget();
  readonly tokens: Tokens = {
    current: () => this.#tokenValidFor(minValiditySeconds),
    replace: (refused, refusal) => this.#replace(refused, refusal),
  };
  readonly #config: WebConfig;
  readonly #subject: string;
  readonly #hideApp: HideApp;
  readonly #otherTabs = new BroadcastChannel('session');
  #keycloak: Keycloak;
  #times: SignInTimes;
  #checkedAt = performance.now();
  /** Whether this tab has seen its person in storage, so that their absence means a wipe. */
  #isRemembered: boolean;
  #isSigningIn = false;
  #attempt: Promise<boolean> | undefined;
  #hasEnded = false;

  constructor(config: WebConfig, keycloak: Keycloak, person: StoredPerson | null, hideApp: HideApp) {
    this.#config = config;
    this.#keycloak = keycloak;
    this.#hideApp = hideApp;
    this.#subject = keycloak.subject ?? person?.subject ?? '';
    this.#times = { signedInAt: person?.signedInAt ?? 0, seenAt: person?.seenAt ?? 0 };
    this.#isRemembered = person !== null;
    this.storedMe = person?.me;
    this.isStored = config.offlineDays > 0;
  }

  /** Signs in behind the screen if there is no token yet, and watches for whatever ends the session. */
  start(): void {
    if (this.#keycloak.token) {
      this.#noteSignIn();
      this.#tell({ type: 'signedIn', subject: this.#subject });
    } else void this.#signIn();
    this.#otherTabs.onmessage = ({ data }: MessageEvent<TabMessage>) => {
      if (data.type !== 'signedIn') void this.#wipe(new Problem(data.type));
      else if (data.subject !== this.#subject && !this.#hasEnded) void this.leaveToSignIn();
    };
    const check = (): void => this.#check();
    setInterval(check, checkMs);
    addEventListener('storage', ({ key }) => key === 'person' && !readPerson() && check());
    document.addEventListener('visibilitychange', check);
    check();
  }

  readonly claims = (): Record<string, unknown> => this.#keycloak.tokenParsed ?? {};

  readonly remember = (me: Me): void => {
    if (this.#hasEnded || signOutState()) return;
    const hasAccess = me.scopes.length > 0;
    this.#isRemembered = hasAccess && this.isStored;
    if (this.#isRemembered) storePerson({ ...this.#times, subject: this.#subject, issuer: this.#config.issuer, me });
    void (hasAccess ? wipeOthers(me.id) : wipeEverything());
  };

  readonly signOut = (): void => {
    recordSignOut();
    this.#tell({ type: 'signedOut' });
    const showWaiting = (): void => this.#hideApp(new Problem('signOutPending'));
    void this.#wipe().then(() => endKeycloakSession(this.#config, this.#keycloak, showWaiting));
  };

  /** Redirects to Keycloak's form as soon as it answers, and shows `problem` until then. */
  async leaveToSignIn(problem = new Problem('keycloakDown', this.#config.issuer)): Promise<void> {
    this.#end();
    await retryUntil(
      () => isReachable(this.#config),
      () => this.#hideApp(problem),
    );
    if (signOutState() === 'pending') return location.reload();
    // After a sign-out, a session that is left at Keycloak must not let anyone in.
    await this.#redirect(signOutState() ? 'login' : undefined);
  }

  async #redirect(prompt?: 'none' | 'login'): Promise<void> {
    if (recordRedirect()) return location.replace(await this.#keycloak.createLoginUrl({ prompt, locale: t.language }));
    this.#end(
      new Problem('signInFailed', t('Sign-in keeps starting over. This site’s cookies or storage may be blocked.')),
    );
  }

  async #signIn(): Promise<void> {
    if (this.#isSigningIn) return;
    this.#isSigningIn = true;
    await retryUntil(() => {
      this.#attempt = this.#trySignIn().catch(() => false);
      return this.#attempt;
    });
    this.#isSigningIn = false;
  }

  /** False if it must be tried again. */
  async #trySignIn(): Promise<boolean> {
    if (this.#hasEnded) return true;
    if (!(await isReachable(this.#config))) return false;
    const keycloak = await signInSilently(this.#config);
    if (!keycloak) await pauseInActivity();
    this.#check();
    if (this.#hasEnded) return true;
    if (keycloak?.subject === this.#subject) {
      this.#keycloak = keycloak;
      this.#noteSignIn();
      this.events.dispatchEvent(new Event('signedIn'));
      return true;
    }
    if (!keycloak && !(await isReachable(this.#config))) return false;
    if (this.#hasEnded) return true;
    // A frame may not have been sent Keycloak's cookie, so the page itself asks. `openSession` acts on the answer.
    this.#end();
    await this.#redirect('none');
    return true;
  }

  async #tokenValidFor(seconds: number): Promise<string> {
    const before = this.#keycloak;
    const wasRenewed = !this.#hasEnded && (await before.updateToken(seconds).catch(() => null));
    if (wasRenewed) this.#noteSignIn();
    // keycloak-js clears the token when a refresh is refused, but not when it gets no response.
    if (!this.#keycloak.token) {
      void this.#signIn();
      await this.#attempt;
    }
    if (this.#hasEnded)
      throw new ApiError(401, {
        error: redirectingToSignIn,
        message: t('Your session has ended. Sign in to carry on.'),
      });
    const keycloak = this.#keycloak;
    const isFresh = wasRenewed !== null || keycloak !== before;
    if (keycloak.token && (isFresh || (seconds !== forceRefresh && !keycloak.isTokenExpired()))) return keycloak.token;
    throw new ApiError(503, {
      error: 'KeycloakDown',
      message: navigator.onLine
        ? t('Keycloak is not answering, so your session cannot be renewed just now.')
        : t('You are offline, and this needs a connection.'),
    });
  }

  async #replace(refused: string, refusal: ApiError): Promise<string> {
    if (refusal.code !== 'AccountDisabled')
      return this.#tokenValidFor(this.#keycloak.token === refused ? forceRefresh : minValiditySeconds);
    if (!this.#hasEnded) {
      this.#tell({ type: 'disabled' });
      // A redirect would show the sign-in form without saying that the account is disabled.
      await this.#wipe(new Problem('disabled'));
    }
    throw refusal;
  }

  #noteSignIn(): void {
    this.#times = { signedInAt: Date.now(), seenAt: Date.now() };
    this.#checkedAt = performance.now();
    const person = readPerson();
    if (person?.subject === this.#subject) storePerson({ ...person, ...this.#times });
  }

  /** Ends the session if the copy is past its limit, or another tab has wiped it. A frozen tab gets no messages. */
  #check(): void {
    if (this.#hasEnded) return;
    if (signOutState()) return void this.#wipe(new Problem('signedOut'));
    const person = this.#isRemembered ? readPerson() : null;
    if (this.#isRemembered && person?.subject !== this.#subject) return void this.leaveToSignIn();
    // Time that has passed in this tab counts whatever the clock says.
    const elapsedMs = performance.now() - this.#checkedAt;
    this.#checkedAt += elapsedMs;
    const ours = { ...this.#times, seenAt: this.#times.seenAt + elapsedMs };
    const { signedInAt, seenAt } = person && person.signedInAt !== ours.signedInAt ? person : ours;
    this.#times = { signedInAt, seenAt: Math.max(seenAt, Date.now()) };
    if (isWithinLimit(this.#times, this.#config.offlineDays, Date.now())) {
      if (person) storePerson({ ...person, ...this.#times });
      return;
    }
    this.#end();
    void wipeRows().then(() => this.leaveToSignIn(new Problem('expired')));
  }

  async #wipe(problem?: Problem): Promise<void> {
    this.#end(problem);
    sessionStorage.clear();
    await Promise.all([wipeEverything(), endPush()]);
  }

  #end(problem?: Problem): void {
    if (!this.#hasEnded) this.events.dispatchEvent(new Event('leaving'));
    this.#hasEnded = true;
    this.#hideApp(problem);
  }

  #tell(message: TabMessage): void {
    this.#otherTabs.postMessage(message);
  }
}
