import { useState } from 'react';
import { useMe } from '../../api/me.ts';
import { editDraft, useDraft } from '../../auth/use-draft.ts';
import { useToast } from '../../ui/toast.tsx';

interface Sending {
  key: string;
  text: string;
}

interface Entry {
  text: string;
  setText(text: string): void;
  /** What has been sent and not yet answered, to be shown at once. */
  sending: Sending[];
  submit(): void;
}

/** A field that adds one thing after another. It empties at once, and gets its text back if sending fails. */
export function useEntry(draftName: string, send: (text: string) => Promise<unknown>): Entry {
  const me = useMe();
  const toast = useToast();
  const [text, setText] = useDraft(draftName);
  const [sending, setSending] = useState<Sending[]>([]);

  async function submit(): Promise<void> {
    const entry = { key: crypto.randomUUID(), text: text.trim() };
    if (!entry.text) return;
    setText('');
    setSending((others) => [...others, entry]);
    try {
      await send(entry.text);
    } catch (error) {
      toast.error(error as Error);
      editDraft(me.id, draftName, (newer) => `${entry.text} ${newer}`.trim());
    } finally {
      setSending((all) => all.filter((other) => other !== entry));
    }
  }

  return { text, setText, sending, submit };
}
