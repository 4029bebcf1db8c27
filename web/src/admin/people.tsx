import { ArrowUpRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { useMe } from '../api/me.ts';
import { Section } from '../ui/section.tsx';
import { Departed } from './departed.tsx';

const consolePages = [
  { page: 'users', title: 'Users', purpose: 'Add people, grant roles, disable an account.' },
  { page: 'organizations', title: 'Organizations', purpose: 'Each one is a team with a shared space.' },
  { page: 'groups', title: 'Groups', purpose: 'Give a role to many people at once.' },
  { page: 'sessions', title: 'Sessions', purpose: 'See who is signed in, and sign them out.' },
  { page: 'identity-providers', title: 'Identity providers', purpose: 'Sign in through Entra ID, Google or Okta.' },
  { page: 'clients', title: 'Clients', purpose: 'Let a service call the API as itself.' },
];

export function People(): ReactNode {
  const { adminConsole } = useMe().links;
  return (
    <>
      <Section
        title="Managed in Keycloak"
        description="People, roles and organizations are kept there and nowhere else. Its console has its own administrator’s password, and docs/administer.md walks through it."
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
                    {title}
                    <ArrowUpRight className="text-muted" />
                  </span>
                  <span className="mt-1 block text-[13px] text-muted">{purpose}</span>
                </a>
              </li>
            ))}
          </ul>
        )}
      </Section>
      <Departed />
    </>
  );
}
