import { Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { rich, t } from '../../ui/i18n.ts';

/** Explains teams to someone who is in no organization. */
export function TeamHint(): ReactNode {
  return (
    <div className="flex max-w-xl gap-3 rounded-xl bg-hover p-4 text-start">
      <Users className="mt-0.5 text-muted" />
      <div>
        <p className="font-medium">{t('You are not in a team yet')}</p>
        <p className="mt-1 leading-relaxed text-muted">
          {rich(
            'A team is an organization in Keycloak, and gets a shared space here. Whoever runs Remit can set one up by following {guide}, which comes with Remit.',
            { guide: <code className="text-[13px] text-ink">docs/administer.md</code> },
          )}
        </p>
      </div>
    </div>
  );
}
