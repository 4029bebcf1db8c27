import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { t } from '../ui/i18n.ts';
import { useToast } from '../ui/toast.tsx';
import type { Api } from './api/client.ts';
import { useApi } from './api/queries.ts';
import { ApiError } from './errors.ts';
import { activeRegistration, hasServiceWorker } from './service-worker.ts';

const pushKey = ['push'] as const;
const renewalMs = 24 * 3_600_000;
const signOutWaitMs = 2000;

/** Safari on iOS has push only in an app that was added to the Home Screen. */
export const canPush = hasServiceWorker && 'PushManager' in window;

async function findRegistration(): Promise<ServiceWorkerRegistration | undefined> {
  return canPush ? navigator.serviceWorker.getRegistration() : undefined;
}

async function findSubscription(): Promise<PushSubscription | undefined> {
  return (await (await findRegistration())?.pushManager.getSubscription()) ?? undefined;
}

export async function isPushOn(): Promise<boolean> {
  return (await findSubscription().catch(() => undefined)) !== undefined;
}

function toBase64Url(bytes: ArrayBuffer | null): string {
  const base64 = btoa(String.fromCharCode(...new Uint8Array(bytes ?? new ArrayBuffer())));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Subscribes the browser if it is not yet, and gives its subscription to the signed-in person and session. */
async function subscribe(api: Api, { pushManager }: ServiceWorkerRegistration): Promise<void> {
  const { publicKey } = await api.call('GET /api/push/key');
  const existing = await pushManager.getSubscription();
  // The key changes if the server starts over with a new database.
  if (existing && toBase64Url(existing.options.applicationServerKey) !== publicKey) await existing.unsubscribe();
  const subscription = await pushManager
    .subscribe({ userVisibleOnly: true, applicationServerKey: publicKey })
    .catch(({ message }: Error) => {
      throw new Error(t('This browser could not subscribe to its push service. {reason}', { reason: message }));
    });
  const keys = { p256dh: toBase64Url(subscription.getKey('p256dh')), auth: toBase64Url(subscription.getKey('auth')) };
  await api.call('POST /api/push/subscribe', { body: { endpoint: subscription.endpoint, keys } });
}

/** Resolves with the address that the browser had. It gets no more messages, whatever the server knows. */
async function unsubscribe(): Promise<string | undefined> {
  const subscription = await findSubscription();
  await subscription?.unsubscribe();
  return subscription?.endpoint;
}

/**
 * Turns push off in this browser, and closes the reminders that it shows. It never rejects, and never takes long. The
 * server drops its side when Keycloak ends the session, or else at the next message.
 */
export async function endPush(): Promise<void> {
  async function closeReminders(): Promise<void> {
    for (const shown of (await (await findRegistration())?.getNotifications()) ?? []) shown.close();
  }
  const timeout = new Promise((resolve) => setTimeout(resolve, signOutWaitMs));
  await Promise.race([Promise.allSettled([unsubscribe(), closeReminders()]), timeout]);
}

/** Keeps a subscribed browser tied to whoever is signed in. It sends nothing where push is off. */
export function PushRenewal(): null {
  const api = useApi();
  useQuery({
    queryKey: [...pushKey, 'renewal'],
    async queryFn() {
      const registration = await findRegistration();
      if (!registration || !(await isPushOn())) return null;
      await subscribe(api, registration).catch(async (error) => {
        // Someone with no right to reminders must not be shown those of the person before them.
        if (error instanceof ApiError && error.status === 403) await endPush();
        else throw error;
      });
      return null;
    },
    staleTime: renewalMs,
    refetchInterval: renewalMs,
    refetchOnReconnect: true,
  });
  return null;
}

/** Whether this browser gets reminders by push. Turning it on asks for the browser's permission. */
export function usePush(): { isOn: boolean; isPending: boolean; error: Error | null; turn(isOn: boolean): void } {
  const api = useApi();
  const toast = useToast();
  const queryClient = useQueryClient();
  const queryKey = [...pushKey, 'state'];
  const { data: isOn = false } = useQuery({ queryKey, queryFn: isPushOn, staleTime: 0 });

  async function turnOn(): Promise<void> {
    if ((await Notification.requestPermission()) !== 'granted') {
      throw new Error(
        t('This browser has not allowed Remit’s notifications. Allow them in its settings for this site.'),
      );
    }
    try {
      await subscribe(api, await activeRegistration());
    } catch (error) {
      await unsubscribe();
      throw error;
    }
  }

  async function turnOff(): Promise<void> {
    const endpoint = await unsubscribe();
    // If this fails, the push service tells the server at the next message.
    if (endpoint) await api.call('POST /api/push/unsubscribe', { body: { endpoint } }).catch(() => {});
  }

  const { mutate, isPending, variables, error } = useMutation({
    mutationFn: (wanted: boolean) => (wanted ? turnOn() : turnOff()),
    onSuccess: () => toast.show(t('Saved')),
    onSettled: () => queryClient.invalidateQueries({ queryKey }),
  });
  return { isOn: isPending ? variables : isOn, isPending, error, turn: mutate };
}
