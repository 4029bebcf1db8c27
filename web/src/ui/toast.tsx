import { CircleAlert, X } from 'lucide-react';
import { createContext, type ReactNode, useMemo, useState } from 'react';
import {
  Button as AriaButton,
  Text,
  UNSTABLE_Toast as Toast,
  UNSTABLE_ToastContent as ToastContent,
  UNSTABLE_ToastQueue as ToastQueue,
  UNSTABLE_ToastRegion as ToastRegion,
} from 'react-aria-components';
import { afterPaint } from './after-paint.ts';
import { useTranslator } from './i18n.ts';
import { useProvided } from './use-provided.ts';

const shownMs = 8000;

interface ToastAction {
  label: string;
  run(): void;
}

interface ToastMessage {
  message: string;
  action?: ToastAction;
  isError?: boolean;
}

export interface Toaster {
  show(message: string, action?: ToastAction): void;
  error(error: Error): void;
}

const ToasterContext = createContext<Toaster | null>(null);

export function useToast(): Toaster {
  return useProvided(ToasterContext);
}

/** Shows one toast at a time: the newest replaces the one before. */
export function ToastProvider({ children }: { children: ReactNode }): ReactNode {
  const t = useTranslator();
  const [queue] = useState(() => new ToastQueue<ToastMessage>());
  const toaster = useMemo<Toaster>(() => {
    function replace(notice: ToastMessage): void {
      // It fades in, so it has nothing to show in the frame that shows the change.
      afterPaint(() => {
        queue.clear();
        queue.add(notice, { timeout: shownMs });
      });
    }
    return {
      show: (message, action) => replace({ message, action }),
      error: ({ message }) => replace({ message, isError: true }),
    };
  }, [queue]);

  return (
    <ToasterContext value={toaster}>
      {children}
      <ToastRegion
        queue={queue}
        aria-label={t('Status messages')}
        className="fixed inset-x-3 bottom-24 z-50 mx-auto w-fit max-w-md outline-none sm:ms-0"
      >
        {({ toast }) => (
          <Toast
            toast={toast}
            className="flex animate-appear items-center gap-1 rounded-xl border bg-raised p-1.5 ps-3.5 shadow-overlay"
          >
            <ToastBody {...toast.content} close={() => queue.close(toast.key)} />
          </Toast>
        )}
      </ToastRegion>
    </ToasterContext>
  );
}

function ToastBody({ message, action, isError, close }: ToastMessage & { close(): void }): ReactNode {
  function act(): void {
    close();
    action?.run();
  }
  const button = 'shrink-0 cursor-pointer rounded-lg data-hovered:bg-hover';
  return (
    <>
      <ToastContent className="flex min-w-0 items-center gap-2 py-1 pe-2">
        {isError && <CircleAlert className="text-danger" />}
        <Text slot="title" className="line-clamp-4 wrap-anywhere">
          {message}
        </Text>
      </ToastContent>
      {action && (
        <AriaButton onPress={act} className={`${button} px-2.5 py-1.5 font-medium text-accent`}>
          {action.label}
        </AriaButton>
      )}
      <AriaButton slot="close" className={`${button} p-2 text-muted`}>
        <X />
      </AriaButton>
    </>
  );
}
