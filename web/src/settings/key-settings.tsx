import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useApi } from '../api/use-api.ts';
import { Button } from '../ui/button.tsx';
import { Section } from '../ui/section.tsx';
import { KeyTable } from './key-table.tsx';
import { NewKeyDialog } from './new-key-dialog.tsx';

export function KeySettings(): ReactNode {
  const docsUrl = useApi().url('/api/docs').href;
  const [isCreating, setCreating] = useState(false);
  return (
    <Section
      title="API keys"
      description={
        <>
          For scripts, calendars and other agents. A key acts as you, and loses any right that you lose. See{' '}
          <a href={docsUrl} target="_blank" rel="noreferrer" className="link">
            what the API offers
          </a>
          .
        </>
      }
      action={
        <Button variant="primary" icon={Plus} onPress={() => setCreating(true)}>
          New key
        </Button>
      }
    >
      <KeyTable whose="mine" />
      {isCreating && <NewKeyDialog onClose={() => setCreating(false)} />}
    </Section>
  );
}
