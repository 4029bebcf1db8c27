import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { useLocation, useNavigationType } from 'react-router';
import { limits } from '../../../../core/src/api/limits.ts';
import { SearchField } from '../../ui/search-field.tsx';
import { useDebounced } from '../../ui/use-debounced.ts';
import type { Refinements } from './refinements.ts';

export function SearchBar({ refinements: { query, refine } }: { refinements: Refinements }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(query.q ?? '');
  const words = useDebounced(text.trim());
  const search = useEffectEvent((q: string) => q !== (query.q ?? '') && refine('q', q));
  useEffect(() => void search(words), [words]);

  // The shortcut leads here again to begin another search.
  const { key, search: parameters } = useLocation();
  const freshVisit = useNavigationType() === 'PUSH' && !parameters ? key : undefined;
  useEffect(() => {
    if (!freshVisit) return;
    setText('');
    input.current?.focus();
  }, [freshVisit]);

  return (
    <div className="mx-auto w-full max-w-4xl px-3 pt-3 @4xl/view:ps-9">
      <SearchField
        label="Search tasks"
        autoFocus
        inputRef={input}
        maxLength={limits.searchLength}
        value={text}
        onChange={setText}
        onSubmit={() => input.current?.blur()}
      />
    </div>
  );
}
