import type { ReactNode } from 'react';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { useCan } from '../../data/me.ts';
import { canPush, usePush } from '../../data/push.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { FormError } from '../../ui/field.tsx';
import { t } from '../../ui/i18n.ts';
import { Section } from '../../ui/section.tsx';
import { type Permission, useBrowserPermission } from './alerts.ts';

const permissionNotes: Record<Permission, Message> = {
  default: msg('Your browser can show them too.'),
  granted: msg('This browser shows them too.'),
  denied: msg('This browser blocks Remit’s notifications. Allow them in its settings for this site.'),
  unsupported: msg('This browser cannot show notifications. On an iPhone or iPad, add Remit to the Home Screen first.'),
};

export function BrowserSection(): ReactNode {
  const [permission, askPermission] = useBrowserPermission();
  const push = usePush();
  const offersPush = useCan('keys') && canPush && (permission === 'default' || permission === 'granted');
  return (
    <Section
      title={t('In the browser')}
      description={t(
        'You are reminded when a task falls due, and when someone assigns you one. Reminders wait under the bell. {note}',
        { note: permissionNotes[permission] },
      )}
      action={
        <>
          {permission === 'default' && <Button onPress={askPermission}>{t('Turn on notifications')}</Button>}
          {permission === 'granted' && <Badge tone="accent">{t('On')}</Badge>}
        </>
      }
    >
      {offersPush && (
        <>
          <Checkbox isSelected={push.isOn} isReadOnly={push.isPending} onChange={push.turn}>
            {t('Notify me here even when Remit is closed')}
          </Checkbox>
          <p className="mt-1.5 ps-6.5 text-[13px] text-muted">
            {t('Reminders travel encrypted through this browser’s push service, until you sign out.')}
          </p>
          <FormError error={push.error ?? undefined} className="mt-1.5 ps-6.5 text-[13px]" />
        </>
      )}
    </Section>
  );
}
