import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { DepartedList } from '../../../core/src/api/schemas/account.ts';
import { useApi } from '../api/use-api.ts';
import { Button } from '../ui/button.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Section } from '../ui/section.tsx';
import { useToast } from '../ui/toast.tsx';

type Person = DepartedList['people'][number];

export function Departed(): ReactNode {
  const api = useApi();
  const toast = useToast();
  const [chosen, setChosen] = useState<Person>();
  const departed = useQuery({
    queryKey: ['departed'],
    queryFn: () => api.get<DepartedList>('/api/admin/people/departed'),
    staleTime: 0,
  });
  const erase = useMutation({
    mutationFn: ({ id }: Person) => api.write('DELETE', `/api/admin/people/${id}/data`),
    onSuccess: () => toast.show('Their data was erased'),
    onError: toast.error,
    onSettled: () => departed.refetch(),
  });

  const columns: Column<Person>[] = [
    { title: 'Name', cell: ({ name }) => <bdi className="font-medium">{name}</bdi> },
    { title: 'E-mail', cell: ({ email }) => email },
    {
      title: 'Action',
      kind: 'action',
      cell: (person) => (
        <Button size="sm" aria-label={`Erase data of ${person.name}`} onPress={() => setChosen(person)}>
          Erase data
        </Button>
      ),
    },
  ];

  return (
    <Section title="People who have left" description="What was theirs alone stays in Remit until you erase it.">
      <Loaded query={departed}>
        {({ people }) => (
          <DataTable label="People who have left" columns={columns} rows={people} whenEmpty="Nobody has left." />
        )}
      </Loaded>
      {chosen && (
        <ConfirmDialog
          title="Erase this person’s data?"
          action="Erase"
          onConfirm={() => erase.mutate(chosen)}
          onClose={() => setChosen(undefined)}
        >
          The personal tasks, conversations and keys of <bdi>{chosen.name}</bdi> will be gone for good. What they added
          to a team’s space stays.
        </ConfirmDialog>
      )}
    </Section>
  );
}
