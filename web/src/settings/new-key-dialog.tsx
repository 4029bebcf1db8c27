import { useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { CheckboxGroup, Form } from 'react-aria-components';
import type { Right } from '../../../core/src/api/rights.ts';
import type { CreatedKey, NewKey } from '../../../core/src/api/schemas/account.ts';
import { useMe } from '../api/me.ts';
import { useApi } from '../api/use-api.ts';
import { Button } from '../ui/button.tsx';
import { Checkbox } from '../ui/checkbox.tsx';
import { Dialog, DialogActions } from '../ui/dialog.tsx';
import { FieldParts } from '../ui/field.tsx';
import { Secret } from '../ui/secret.tsx';
import { Select } from '../ui/select.tsx';
import { TextField } from '../ui/text-field.tsx';
import { rightWording } from './access-wording.ts';
import { keysKey } from './key-table.tsx';

const dayMs = 86_400_000;
const lifetimes = [7, 30, 90, 365].map((days) => ({ id: days, label: `${days} days` }));

export function NewKeyDialog({ onClose }: { onClose(): void }): ReactNode {
  const api = useApi();
  const queryClient = useQueryClient();
  // A key cannot make keys, so that scope would do nothing.
  const offered = useMe().scopes.filter((scope) => scope !== 'keys');
  const [name, setName] = useState('');
  const [scopes, setScopes] = useState<Right[]>(offered.slice(0, 1));
  const [days, setDays] = useState(90);
  const create = useMutation({
    mutationFn: (body: NewKey) => api.write<CreatedKey>('POST', '/api/keys', { body }),
    onSuccess: () => queryClient.invalidateQueries({ queryKey: keysKey }),
    gcTime: 0,
  });

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    create.mutate({ name, scopes, expiresAt: new Date(Date.now() + days * dayMs).toISOString() });
  }

  if (create.data) {
    return (
      <Dialog key="created" title="Copy your key" onClose={onClose}>
        <p className="mb-3 text-muted">It is shown this once. Send it as a Bearer token, or in the X-Api-Key header.</p>
        <Secret value={create.data.data.key} copyLabel="Copy the key" />
        <DialogActions>
          <Button variant="primary" onPress={onClose}>
            Done
          </Button>
        </DialogActions>
      </Dialog>
    );
  }
  return (
    <Dialog title="New API key" onClose={onClose}>
      <Form onSubmit={submit} className="space-y-4">
        <TextField label="Name" placeholder="What will use it" isRequired autoFocus value={name} onChange={setName} />
        <CheckboxGroup isRequired value={scopes} onChange={(chosen) => setScopes(chosen as Right[])}>
          <FieldParts label="It may">
            {offered.map((scope) => (
              <Checkbox key={scope} value={scope} className="py-1">
                {rightWording[scope]}
              </Checkbox>
            ))}
          </FieldParts>
        </CheckboxGroup>
        <Select label="Expires after" options={lifetimes} value={days} onChange={setDays} />
        {create.error && (
          <p role="alert" className="text-danger">
            {create.error.message}
          </p>
        )}
        <DialogActions>
          <Button onPress={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" isPending={create.isPending}>
            Create key
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
