import { ArrowUpRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { DepartedList } from '../../../../core/src/api/schemas/account.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import { useDepartedPeople, useErasePerson } from '../../data/admin.ts';
import { useMe } from '../../data/me.ts';
import { Button } from '../../ui/button.tsx';
import { type Column, DataTable } from '../../ui/data-table.tsx';
import { ConfirmDialog } from '../../ui/dialog.tsx';
import { rich, t } from '../../ui/i18n.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Section } from '../../ui/section.tsx';
import { useToast } from '../../ui/toast.tsx';

const consolePages = [
  { page: 'users', title: msg('Users'), purpose: msg('Add people, grant roles, disable an account.') },
  { page: 'organizations', title: msg('Organizations'), purpose: msg('Each one is a team with a shared space.') },
  { page: 'groups', title: msg('Groups'), purpose: msg('Give a role to many people at once.') },
  { page: 'sessions', title: msg('Sessions'), purpose: msg('See who is signed in, and sign them out.') },
  {
    page: 'identity-providers',
    title: msg('Identity providers'),
    purpose: msg('Sign in through Entra ID, Google or Okta.'),
  },
  { page: 'clients', title: msg('Clients'), purpose: msg('Let a service call the API as itself.') },
];

export function People(): ReactNode {
  const { adminConsole } = useMe().links;
  return (
    <>
      <Section
        title={t('Managed in Keycloak')}
        description={t(
          'People, roles and organizations are kept there and nowhere else. Its console has its own administrator’s password, and docs/administer.md walks through it.',
        )}
      >
        {adminConsole && (
          <ul className="grid gap-3 @xl:grid-cols-2">
            {consolePages.map(({ page, title, purpose }) => (
              <li key={page}>
                <a
                  href={`${adminConsole}/${page}`}
                  target="_blank"
                  rel="noreferrer"
                  className="block h-full rounded-xl border p-4 hover:bg-hover"
                >
                  <span className="flex items-center justify-between font-medium">
                    {t(title)}
                    <ArrowUpRight className="text-muted" />
                  </span>
                  <span className="mt-1 block text-[13px] text-muted">{t(purpose)}</span>
                </a>
              </li>
            ))}
          </ul>
        )}
      </Section>
      <DepartedPeople />
    </>
  );
}

type Person = DepartedList['people'][number];

function DepartedPeople(): ReactNode {
  const toast = useToast();
  const [chosen, setChosen] = useState<Person>();
  const departed = useDepartedPeople();
  const erase = useErasePerson();

  const columns: Column<Person>[] = [
    { title: t('Name'), cell: ({ name }) => <bdi className="font-medium">{name}</bdi> },
    { title: t('E-mail'), cell: ({ email }) => email },
    {
      title: t('Action'),
      kind: 'action',
      cell: (person) => (
        <Button
          size="sm"
          aria-label={t('Erase data of {name}', { name: person.name })}
          onPress={() => setChosen(person)}
        >
          {t('Erase data')}
        </Button>
      ),
    },
  ];

  return (
    <Section
      title={t('People who have left')}
      description={t('What was theirs alone stays in Remit until you erase it.')}
    >
      <Loaded query={departed}>
        {({ people }) => (
          <DataTable
            label={t('People who have left')}
            columns={columns}
            rows={people}
            emptyText={t('Nobody has left.')}
          />
        )}
      </Loaded>
      {chosen && (
        <ConfirmDialog
          title={t('Erase this person’s data?')}
          action={t('Erase')}
          onConfirm={() => erase(chosen.id).then(() => toast.show(t('Their data was erased')), toast.error)}
          onClose={() => setChosen(undefined)}
        >
          {rich(
            'The personal tasks, conversations and keys of {name} will be gone for good. What they added to a team’s space stays.',
            { name: <bdi>{chosen.name}</bdi> },
          )}
        </ConfirmDialog>
      )}
    </Section>
  );
}
