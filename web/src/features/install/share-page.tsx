import { useEffect, useEffectEvent } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { useCan } from '../../data/me.ts';
import { t } from '../../ui/i18n.ts';
import { useToast } from '../../ui/toast.tsx';
import { destinations } from '../tasks/paths.ts';
import { useQuickAdd } from '../tasks/quick-add/use-quick-add.ts';
import { sharedText } from './shared-text.ts';

/** The manifest's share target. It only fills in quick add, since any site can link here. */
export function SharePage(): null {
  const { search } = useLocation();
  const navigate = useNavigate();
  const toast = useToast();
  const canWrite = useCan('tasks:write');
  const quickAdd = useQuickAdd();

  const receive = useEffectEvent(() => {
    const shared = sharedText(new URLSearchParams(search));
    if (canWrite) {
      if (!quickAdd.text.includes(shared)) quickAdd.setText(`${quickAdd.text} ${shared}`.trim());
      quickAdd.open();
    } else {
      toast.show(t('Your role does not allow adding tasks.'));
    }
    // Today would give the task a due date.
    navigate(destinations.all.path, { replace: true });
  });
  useEffect(() => receive(), []);
  return null;
}
