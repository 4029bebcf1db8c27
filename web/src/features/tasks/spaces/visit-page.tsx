import { Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { useOrganizations } from '../../../data/spaces.ts';
import { t } from '../../../ui/i18n.ts';
import { PageHeader } from '../../../ui/page-header.tsx';
import { SearchField } from '../../../ui/search-field.tsx';
import { Spinner } from '../../../ui/spinner.tsx';

const maxShown = 100;

/** Where support staff find an organization's space, by its name or its id. */
export function VisitPage(): ReactNode {
  const [text, setText] = useState('');
  const wanted = text.trim().toLowerCase();
  const found = useOrganizations()?.filter(
    ({ id, name }) => id.startsWith(wanted) || name.toLowerCase().includes(wanted),
  );
  return (
    <>
      <PageHeader title={t('Open a space')} />
      <div className="min-h-0 grow overflow-y-auto">
        <div className="mx-auto max-w-2xl space-y-4 p-5">
          <p className="leading-relaxed text-muted">
            {t(
              'Support staff can read any organization’s space, and each visit is recorded in the audit log. Personal spaces stay private.',
            )}
          </p>
          <SearchField label={t('Organization’s name or id')} autoFocus value={text} onChange={setText} />
          {!found && <Spinner />}
          {found?.length === 0 && <p className="py-8 text-center text-muted">{t('No organization matches.')}</p>}
          <ul className="divide-y rounded-xl border empty:hidden">
            {found?.slice(0, maxShown).map(({ id, name }) => (
              <li key={id}>
                <Link to={`/spaces/${id}`} className="flex flex-wrap items-center gap-x-3 px-4 py-3 hover:bg-hover">
                  <Users className="text-muted" />
                  <bdi className="grow font-medium wrap-anywhere">{name}</bdi>
                  <code className="text-xs text-muted">{id}</code>
                </Link>
              </li>
            ))}
          </ul>
        </div>
      </div>
    </>
  );
}
