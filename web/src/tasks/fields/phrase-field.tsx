import { useQuery, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, type SubmitEvent, useState } from 'react';
import { Input, TextField } from 'react-aria-components';
import type { QuickAdd } from '../../../../core/src/api/schemas/quick-add.ts';
import { useApi } from '../../api/use-api.ts';
import { useToast } from '../../ui/toast.tsx';
import { useDebounced } from '../../ui/use-debounced.ts';
import { readingOf } from '../quick-add/reading.ts';

interface PhraseFieldProps {
  label: string;
  placeholder: string;
  /** What the phrase means to this field, or nothing if it does not fit. */
  describe(reading: QuickAdd): string | null;
  onSubmit(reading: QuickAdd): void;
}

/** Takes a date or a repeat in words, as quick add does. */
export function PhraseField({ label, placeholder, describe, onSubmit }: PhraseFieldProps): ReactNode {
  const api = useApi();
  const toast = useToast();
  const queryClient = useQueryClient();
  const [text, setText] = useState('');
  const settled = useDebounced(text.trim());
  const { data, error } = useQuery({ ...readingOf(api, { text: settled }), enabled: settled !== '' });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    event.stopPropagation();
    if (!text.trim()) return;
    queryClient
      .fetchQuery(readingOf(api, { text: text.trim() }))
      .then((reading) => describe(reading) && onSubmit(reading), toast.error);
  }

  return (
    <form onSubmit={submit} className="border-b">
      <TextField
        aria-label={label}
        value={text}
        onChange={setText}
        maxLength={200}
        autoFocus={matchMedia('(pointer: fine)').matches}
      >
        <Input placeholder={placeholder} className="h-10 w-full px-3.5 text-base outline-none sm:text-sm" />
      </TextField>
      <p role="status" className="px-3.5 text-[13px] text-muted not-empty:pb-2">
        {error?.message ?? (data && (describe(data) ?? 'Not understood yet'))}
      </p>
    </form>
  );
}
